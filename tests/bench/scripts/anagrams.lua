local letters = {"a", "e", "i", "n", "o", "r", "s", "t", "l", "m"}
local function spell(n)
  if n == 0 then return "" end
  return letters[n % 10 + 1] .. spell(math.floor(n / 10))
end
local groups = {}
local function add(word)
  local characters = {}
  for i = 1, #word do characters[i] = word:sub(i, i) end
  table.sort(characters)
  local key = table.concat(characters)
  local group = groups[key] or {}
  group[#group + 1] = word
  groups[key] = group
end
for n = 1, 149999 do add(spell(n * 7)) end
local most, count = 0, 0
for _, group in pairs(groups) do most, count = math.max(most, #group), count + 1 end
print(most * 100000 + count)
