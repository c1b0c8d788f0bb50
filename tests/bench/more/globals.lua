local a, b = 0.0, 0.0
local function f(x)
  if x < 1.0 then return a end
  b = b * 0.5 + x
  a = a + b / x
  return f(x - 1.0)
end
print(string.format("%.17g", f(10000000.0)))
