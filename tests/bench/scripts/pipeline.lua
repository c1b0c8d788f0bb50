local function map(f, list)
  local result = {}
  for i = 1, #list do result[i] = f(list[i]) end
  return result
end
local function filter(f, list)
  local result = {}
  for i = 1, #list do
    if f(list[i]) then result[#result + 1] = list[i] end
  end
  return result
end
local function fold(f, sum, list)
  for i = 1, #list do sum = f(sum, list[i]) end
  return sum
end
local numbers = {}
for i = 0, 999 do numbers[i + 1] = i end
local function score(k)
  return fold(function(sum, n) return sum + n end, 0,
    filter(function(n) return n % 3 ~= 0 end, map(function(n) return n * k + 1 end, numbers)))
end
local sum = 0
for k = 0, 3999 do sum = sum + score(k) end
print(sum)
