10 REM Abbreviations and the older spellings.
20 FOR I = 0 TO 3
30   ON I GOSUB 200, 210
40   ON I GO TO 60, 60
50   P. "out of range"; I
60 NEXT
70 IF I = 4 TH. 90 EL. 80
80 ? "not here"
90 IF I GOTO 110
100 ? "nor here"
110 GO SUB 220 : GOSUB 220 ! a comment
120 REP. : READ N : RES. : UNTIL N : ? N
130 GO TO 150
140 D. 42
150 GOTO 160 : REM only a comment may follow
160 BYE
200 PRINT "first" : RETURN
210 PRINT "second" : R.
220 DEPTH = DEPTH + 1 : IF DEPTH < 10000 THEN GOSUB 220 ELSE PRINT DEPTH
230 RETURN
