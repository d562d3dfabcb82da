10 FOR I = 0 TO 29 : LET A(I) = I * I : NEXT
20 PRINT A, A7, B, B(3), C9, C(-11), A5(5)
30 LET B2 = -1, J = 12 : PRINT A(J), B1(J - 11), D(-18)
40 LET J = 90, A(J) = 3 : PRINT J
50 FOR K = 0 TO 3 : LET P$(K) = CHR$(65 + K) : NEXT
60 PRINT P$; Q$; R$; S$; T$(-1)
70 LET K = 99, Z$(K) = 'END' : PRINT A$(K + 25)
80 LET K = 1 : FOR M(K) = 1 TO 3 : LET K = 2 : PRINT M1; : NEXT : PRINT
90 PRINT Z$(K + 98)
