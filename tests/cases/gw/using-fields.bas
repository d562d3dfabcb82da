10 READ F$:IF F$="" THEN 100
20 PRINT USING "["+F$+"]";0;.5;-.004;12.345;-1234.5
30 GOTO 10
40 DATA "#","###","##.",".##","#.##","+##.#","##.#+","##.#-","#,###.##","####,"
50 DATA "**##.#","$$##.##","**$#,###.##-","##.##^^^^","+.###^^^^","#^^^^","###.#^^^^-",""
100 PRINT USING "#.##^^^^ ########## ##.###############";1234#;1.234568E+08;1#/4
110 PRINT USING "!|\\|\   \|&|";"ONE";"T";"THREE!";"FOUR";""
120 PRINT USING "_## _& $# + - . * \x\ #_";1;2;3
130 PRINT USING "<# #>";1;2;3;:PRINT "END"
140 ON ERROR GOTO 200
150 PRINT USING "TEXT ";1
160 PRINT USING "A#";"X"
170 PRINT USING "B&";1
180 PRINT USING STRING$(25,"#");1
190 END
200 PRINT "ERROR";ERR;ERL:RESUME NEXT
