-- Lua has no reference parameters, so the callee returns the new value.
local function add(total, n)
  total = total + n
  if total > 1000000 then total = total - 1000000 end
  return total
end
local function run(rounds)
  local total = 0
  for _ = 1, rounds do for i = 0, 999 do total = add(total, i) end end
  return total
end
print(run(10001))
