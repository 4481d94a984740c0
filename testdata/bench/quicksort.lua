local function swap(xs, i, j) xs[i], xs[j] = xs[j], xs[i] end
local function sort(xs, low, high)
  if low >= high then return end
  local pivot, next = xs[high], low
  for i = low, high - 1 do
    if xs[i] < pivot then swap(xs, i, next); next = next + 1 end
  end
  swap(xs, next, high)
  sort(xs, low, next - 1)
  sort(xs, next + 1, high)
end
local xs, state = {}, 1
for i = 1, 400000 do state = state * 48271 % 2147483647; xs[i] = state end
sort(xs, 1, #xs)
print(xs[200001])
