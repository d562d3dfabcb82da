10 ON ERROR GOTO 300
20 MKDIR "Sub":CHDIR "sub":N$="one.txt":GOSUB 200:N$="\two":GOSUB 200:N$="A:three.bak":GOSUB 200
30 N$="FOUR    .BAK":GOSUB 200:N$="LONGNAME.DAT":GOSUB 200
40 N$="..\SUB\One.Txt":GOSUB 210:N$="..\TWO.":GOSUB 210:N$="c:\sub\four.bak":GOSUB 210
50 N$="longnames.data":GOSUB 210
60 CHDIR "..":NAME "sub\one.txt" AS "five.bak":N$="FIVE.BAK":GOSUB 210
70 NAME "two" AS "three.bak"
80 NAME "none" AS "six"
85 NAME "none" AS ""
90 KILL "*.BAK":N$="sub\four.bak":GOSUB 210
100 KILL "*.bak"
110 MKDIR "SUB"
120 RMDIR "sub"
130 KILL "sub\*.*":RMDIR "sub"
140 CHDIR "sub"
150 OPEN "O",1,"sub\x"
160 OPEN "O",1,"a*b"
165 MKDIR "other":OPEN "O",1,"same":OPEN "A",2,"other\Same"
170 END
200 OPEN "O",1,N$:PRINT #1,N$:CLOSE:RETURN
210 OPEN "I",1,N$:LINE INPUT #1,L$:PRINT L$:CLOSE:RETURN
300 PRINT "ERROR";ERR;ERL:RESUME NEXT
