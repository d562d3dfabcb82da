10 on error goto 200
20 print 1 / 0
30 print "resumed"
40 gosub 300 : print "back from the subroutine"
50 on error print "caught"; err; "from line"; erl : resume 70
60 outer
70 print fnsafe(-4); fnsafe(4)
80 on error print "rethrown"; err; erl : resume 100
90 picky
100 on error goto 0
110 s$ = "kept" : on error print s$ : goto 130
120 s$ = s$ + "!" + chr$(999)
130 on error off
140 print 0 ^ 0
150 end
200 print "error"; err; "in line"; erl
210 if erl = 20 then resume 30
220 return
300 print sqr(-1)
400 sub outer : inner : print "not reached" : end sub
410 sub inner : print log(0) : end sub
500 def fnsafe(x)
510   on error fnreturn -1
520 = sqr(x)
600 sub picky
610   on error print "looked at it" : on error goto 0
620   print asc("")
630 end sub
