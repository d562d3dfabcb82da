10 new
20 load "a.bas"
30 save "a.bas"
40 delete 10-20
50 edit
60 renum 100, 5
70 unnum
