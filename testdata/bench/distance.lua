local min, abs, byte = math.min, math.abs, string.byte
local function distance(a, b)
  local above = {}
  for j = 0, #b do above[j + 1] = j end
  for i = 1, #a do
    local row = { i }
    for j = 1, #b do
      local cost = byte(a, i) == byte(b, j) and 0 or 1
      row[j + 1] = min(min(above[j + 1], row[j]) + 1, above[j] + cost)
    end
    above = row
  end
  return abs(above[#b + 1] - #a)
end
print(distance(("kitten sat "):rep(180), ("sitting cat "):rep(180)))
