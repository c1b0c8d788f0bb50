local function sort(v, n)
  for i = 2, n do
    local item, j = v[i], i
    while j > 1 and v[j - 1] > item do v[j] = v[j - 1] j = j - 1 end
    v[j] = item
  end
end
local v, seed = {}, 1
for i = 1, 8000 do seed = seed * 75 % 65537 v[i] = seed end
sort(v, 8000)
print(v[4001])
