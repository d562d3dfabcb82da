10 INPUT A$
20 PRINT LEN(A$), ASC(A$), ASC(''), CHR$(ASC(A$) + 1), CHR$(256 + 66), LEN(CHR$(0) + 'A' + CHR$(ASC('')))
30 PRINT MID$(A$, 5); '/'; MID$(A$, 2, 3); '/'; MID$(A$, 0, 2); '/'; MID$(A$, 99); '/';
40 PRINT MID$(A$, 7, 99); '/'; MID$(A$, 3, 0); '/'; MID$(A$, 6, -1)
50 PRINT POS('HOUSE', A$); POS('X', A$); POS('', A$); POS('H', A$); POS(A$, 'L')
60 PRINT VAL('  42 KM'), VAL('-7'), VAL('+7'), VAL('SEVEN'), STR$(-45) + STR$(6)
70 LET B$ = 'O''CLOCK', B$ = B$ + B$, B$ = '<' + B$ + '>' : PRINT B$
80 LET B$ = MID$(B$, 2, 7) + '-' + MID$(B$, 1, 1) : PRINT B$
90 REPEAT : LET A$ = A$ + '.' : UNTIL LEN(A$) = 125
100 PRINT LEN(A$)
110 LET A$ = A$ + '.'
