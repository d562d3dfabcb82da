10 REM The last column, row 25, the window and control characters, as the screen itself tells them.
20 DIM R(40): CLS: PRINT "top"
30 PRINT STRING$(80, "a");: GOSUB 900: PRINT "b";: GOSUB 900: PRINT
40 PRINT STRING$(80, "c"): GOSUB 900
50 PRINT STRING$(80, "d"); TAB(3); "e"; STRING$(78, "f");: GOSUB 900
60 PRINT "gh", "i": PRINT STRING$(100, "j"): GOSUB 900
70 LOCATE 24, 80: PRINT "k";: GOSUB 900: R(N) = SCREEN(1, 1): N = N + 1
80 LOCATE 25, 77: PRINT "lm"; "nop";: GOSUB 900: R(N) = SCREEN(25, 80): N = N + 1
90 PRINT: GOSUB 900: R(N) = SCREEN(25, 77): R(N + 1) = SCREEN(1, 1): N = N + 2
100 CLS: PRINT "out": VIEW PRINT 5 TO 6: PRINT "q": PRINT "r": PRINT "s";: GOSUB 900
110 R(N) = SCREEN(5, 1): CLS: GOSUB 910: VIEW PRINT: R(N) = SCREEN(1, 1): N = N + 1
120 PRINT CHR$(11); CHR$(31); CHR$(28); CHR$(28); "t"; CHR$(9); "u"; CHR$(29); CHR$(30);: GOSUB 900
130 PRINT CHR$(13); CHR$(29);: GOSUB 900: PRINT CHR$(12); CHR$(3); CHR$(27); CHR$(0); CHR$(7); CHR$(205)
140 FOR I = 0 TO N - 1: PRINT R(I);: NEXT: PRINT: END
900 R(N) = CSRLIN * 100 + POS(0): N = N + 1: RETURN
910 N = N + 1: GOTO 900
