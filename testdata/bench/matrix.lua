local function zeros(n)
  local m = {}
  for i = 1, n do m[i] = {}; for j = 1, n do m[i][j] = 0 end end
  return m
end
local function product(a, b)
  local n = #a
  local c = zeros(n)
  for i = 1, n do for j = 1, n do for k = 1, n do c[i][j] = c[i][j] + a[i][k] * b[k][j] end end end
  return c
end
local a = zeros(260)
for i = 1, 260 do for j = 1, 260 do a[i][j] = ((i - 1) * (j - 1) + 1) % 7 end end
print(product(a, a)[201][101])
