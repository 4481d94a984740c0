local memo = { [1] = 0 }
local function steps(n)
  local known = memo[n]
  if known then return known end
  local s = 1 + steps(n % 2 == 0 and n // 2 or 3 * n + 1)
  memo[n] = s
  return s
end
local best = 0
for i = 1, 599999 do best = math.max(best, steps(i)) end
print(best)
