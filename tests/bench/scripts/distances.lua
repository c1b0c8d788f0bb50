local size = 700001
local distance = {[1] = 0}
local function visit(found, place, steps)
  if not distance[place] then
    distance[place] = steps
    found[#found + 1] = place
  end
end
local edge, steps = {1}, 1
while #edge > 0 do
  local found = {}
  for _, place in ipairs(edge) do
    visit(found, place * 3 % size, steps)
    visit(found, (place + 11) % size, steps)
  end
  edge, steps = found, steps + 1
end
local sum = 0
for _, each in pairs(distance) do sum = sum + each end
print(sum)
