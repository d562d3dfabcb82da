on error print "no number" : end
function mean(a, b)
  mean = (a + b) / 2
end function
line input text$
x = val(mid$(text$, 2))
while x > 1
  x = mean(x, 0)
wend
print "left: "; 1 / x
