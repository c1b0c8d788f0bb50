local sign, total = 1.0, 0.0
for k = 0, 20000000 do sign, total = 0 - sign, total + sign / (2 * k + 1) end
print(math.floor(4000000 * total))
