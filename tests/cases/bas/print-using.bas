10 print using "###.##"; 3.14159; -2; 1234.5
20 print using "+## ##- ##+"; 5, -5, 5
30 print using "#,###,###"; 1234567
40 print using "**###.# 00## $$##.## **$##"; 12.35; 7; 9.5; 3
50 print using "#.##^^^^ ##.#^^^^^"; 12345; -0.00042
60 print using "[!] [\  \] [&]"; "abc"; "abcdef"; "whole"
70 print using "_#_!## items_."; 12
80 print using "<##>"; 1; 2; 3;
90 print
100 print using 130; "total"; 99.5
110 f$ = "##" : print using f$ + ".#"; 2.25; 2.35; val("7")
120 print using 140; 1
130 image \    \ ###.##
140 image "  ## "
