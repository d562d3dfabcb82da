10 print "before"
20 gosub 40
30 end
40 descend(3)
50 return
60 sub descend(n)
70   if n then descend(n - 1) else print fnratio(n)
80 end sub
90 def fnratio(x) = 1 / x
