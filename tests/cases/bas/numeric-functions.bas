print abs(-2.5); sgn(-3); sgn(0); sgn(0.1); sqr(2); exp(1); pi
print int(-2.5); int%(1234567890.5); fix(-2.5); ip(2.5); cint(2.1); cint(-2.9)
print frac(-2.25); fp(2.25); log(10); log10(1000); log2(1024)
print sin(pi / 6); cos(rad(60)); tan(1); deg(atn(1))
print max(3, 123456789); min(2.5, 3); max(-1, -0.5)
print val("12.5kg"); val(" 123456789"); val("&h1f"); val("none"); val("1e2")
print val("123456789") + 1; val("123456789") + 0.5; val("9") mod val("4")
n% = val("9007199254740993") : print n%
randomize 7 : first = rnd : randomize 7 : print first = rnd(1)
randomize
good = true
for i = 1 to 200
  r = rnd(6) : x = rnd(0)
  good = good and r >= 1 and r <= 6 and r = int(r) and x >= 0 and x < 1
next
print good; rnd(-1000) = rnd(-1000)
