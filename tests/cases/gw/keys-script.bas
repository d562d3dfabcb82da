10 REM Piped input as a script of keys.
20 WHILE INKEY$ <> "": WEND: INPUT "Name"; N$: PRINT N$; LEN(N$); POS(0)
30 FOR I = 1 TO 8: K$ = INKEY$: PRINT LEN(K$);: IF K$ <> "" THEN PRINT "="; ASC(RIGHT$(K$, 1));
40 NEXT: PRINT: KEY 1, "help" + CHR$(13): KEY 2, ""
50 A$ = INPUT$(3): PRINT ASC(A$); ASC(MID$(A$, 2)); ASC(MID$(A$, 3))
60 LINE INPUT L$: PRINT "["; L$; "]"
70 K$ = INKEY$: IF K$ = "" THEN 70
80 PRINT LEN(K$); ASC(MID$(K$, 2))
90 LINE INPUT L$: PRINT "["; L$; "]"
100 FOR I = 1 TO 50: K$ = INKEY$: NEXT: PRINT "a few polls are no error"
110 K$ = INPUT$(1)
