10 sub walk(n)
20   local seen
30   gosub 70 : gosub 70
40   print n; seen
50   gosub 90
60   print "not reached"
70   inc seen : if n > 0 and seen = 1 then walk(n - 1)
80   return
90 end sub
100 sub stray
110   return
120 endsub
130 for i = 1 to 2 : gosub 150 : next
140 stray
150 walk(i) : return
