10 ' Sprites in each type of array, put in each way on a page that is then copied, under another palette.
20 SCREEN 9, , 1, 0: DIM A%(300), B(150), C#(4, 20), HUE%(15)
30 FOR I = 0 TO 15: LINE (I * 2, 0)-STEP(1, 19), I, BF: HUE%(I) = 63 - 4 * I: NEXT
40 CIRCLE (15, 10), 9, 15: GET (0, 0)-(30, 19), A%: GET (1, 0)-(28, 19), B: GET (3, 2)-(25, 17), C#
50 LINE (0, 40)-(639, 130), 7, B
60 PAINT (5, 50), CHR$(&HF0) + CHR$(&HCC) + CHR$(&HAA) + CHR$(0) + STRING$(4, 15), 7
70 FOR I = 0 TO 2: Y = 45 + 28 * I: ON I + 1 GOSUB 100, 110, 120: NEXT
80 PCOPY 1, 0: SCREEN , , 0, 0: PALETTE USING HUE%(0): PALETTE 0, 8
90 COLOR 14: LOCATE 12, 3: PRINT "Text "; CHR$(1); CHR$(201); A%(0); A%(1); HEX$(A%(2)): END
100 PUT (9, Y), A%, PSET: PUT (59, Y), A%, PRESET: PUT (109, Y), A%, AND: PUT (159, Y), A%, OR: PUT (209, Y), A%: RETURN
110 PUT (9, Y), B, PSET: PUT (59, Y), B, XOR: RETURN
120 PUT (9, Y), C#, PSET: PUT (59, Y), C#: PUT (59, Y), C#: RETURN
