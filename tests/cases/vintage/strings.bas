10 A$="COMPILER"
20 PRINT LEFT$(A$,3);"/";LEFT$(A$,99);"/";RIGHT$(A$,2);"/";RIGHT$(A$,99);"/";RIGHT$(A$,0);"/"
30 PRINT MID$(A$,4);"/";MID$(A$,4,2);"/";MID$(A$,9);"/";RIGHT$(LEFT$(A$,5),2)
40 PRINT LEN(A$);ASC(A$);CHR$(66.9);STR$(-2.5);STR$(8);VAL(" 1E2X");VAL("X")
50 FOR I=1 TO LEN(A$):R$=MID$(A$,I,1)+R$:B$(1)=B$(1)+CHR$(48+I):NEXT I
60 PRINT R$;" ";B$(1)
70 A$=A$+"-"+A$:A$=MID$(A$,5,8)+LEFT$(A$,1):PRINT A$
80 B$(2)="X":B$(1)=B$(2)+B$(1)+B$(2):PRINT B$(1)
90 E$="café":PRINT E$;LEN(E$);ASC(RIGHT$(E$,1));CHR$(233);"─"
100 PRINT MID$(A$,0)
