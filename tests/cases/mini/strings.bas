10 DIM #A(8),#B(3),#C(72)
20 #A="PLANETARY"$#B=#A
30 PR #A;#B;LN(#A);#A(5);#A(2,4);"["+#A(4,3)+#A(9)+"]"
40 #A=#A(1,2)+"-"+#A(4)$#B="N"$#B=#B+"O"+"PE"$PR #A;#B
50 #B="NO"$IF #B(1,3)<>"YES" IF #B<"NOT" IF #B>" NO" PR "COMPARED"
60 IN #A;#B,X$PR #A;#B;X
70 #C=#C+"0123456789"$PR LN(#C);$GOTO 70
