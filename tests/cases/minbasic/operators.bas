10 INPUT A, B
20 PRINT A + B, A - B, A * B, A / B, -A / B, A / -B
30 PRINT 100 - 10 - 1, 100 / 10 / 2, 2 + 3 * 4, (2 + 3) * 4, --A
40 PRINT A = B; A <> B; A < B; A > B; A <= 17; A >= 18
50 PRINT NOT A; NOT 0; NOT A = B; A AND B; A AND 0; 0 OR B; 0 OR 0; 1 OR 1 AND 0
60 PRINT ('PEAR' < 'PLUM'); ('PEA' < 'PEAR'); ('A' + 'B' = 'AB'); ('B' >= 'C') + 5
70 PRINT ABS(-A), ABS(B), 32767 - A + A, -32767 + A - A
80 PRINT A / (B - 5)
