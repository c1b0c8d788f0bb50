local entries = {}
for i = 0, 249999 do
  entries[i + 1] = string.format("GET /page/%d %d %d", i * 31 % 500, 200 + 100 * (i % 4), i % 9973)
end
local text, totals = table.concat(entries, "\n"), {}
for line in text:gmatch("[^\n]+") do
  local fields = {}
  for word in line:gmatch("%S+") do fields[#fields + 1] = word end
  if tonumber(fields[3]) >= 400 then
    local page = fields[2]:upper()
    totals[page] = (totals[page] or 0) + tonumber(fields[4])
  end
end
local sums = {}
for _, sum in pairs(totals) do sums[#sums + 1] = sum end
table.sort(sums)
print(sums[#sums])
