local a, b, c = {}, {}, {}
local function multiply(n)
  for i = 0, n - 1 do
    for j = 0, n - 1 do
      local sum = 0.0
      for k = 0, n - 1 do sum = sum + a[i * n + k] * b[k * n + j] end
      c[i * n + j] = sum
    end
  end
end
for i = 0, 39999 do
  a[i], b[i], c[i] = math.floor(i / 100) + 0.0, math.floor((40000 - i) / 1000) + 0.0, 0.0
end
multiply(200)
multiply(200)
print(c[20100])
