local sum = 0
for i = 50000000, 1, -1 do sum = sum + i % 7 end
print(sum)
