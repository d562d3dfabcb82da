10 passes = passes + 1 : read d : print passes; d
20 input answer$
30 if answer$ = "top" then gosub 120
40 if answer$ = "deep" then again
50 end
60 tron
70 for i = 1 to 2
80   PRINT I
90 next : troff
100 list 70-90 : xref : stop
110 data 5, 6
120 run
130 sub again : on error print "never caught"
140   run 60
150 end sub
