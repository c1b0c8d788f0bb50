local function divides(d, n) return n % d == 0 end
local function prime(n)
  if n < 2 then return false end
  local d = 2
  while d * d <= n do
    if divides(d, n) then return false end
    d = d + 1
  end
  return true
end
local count = 0
for n = 0, 399999 do if prime(n) then count = count + 1 end end
print(count)
