mkdir "work" : chdir "work"
open "o", 1, "a.txt" : print #1, "contents" : close
copy "a.txt" to "b.txt" : copy "a.txt" to "./a.txt"
name "b.txt" as "c.dat" : rename "c.dat" to "d.dat"
print find$("*.txt"); " "; find$("?.d*"); " "; find$("../work/*", 1); " ["; find$("*", 2); "]"
display "a.txt" : display "d.dat"
kill "d.dat" : print "["; find$("d.dat"); "]"
environ "GREETING=good day" : print environ$("GREETING"); "["; environ$("NO SUCH NAME"); "]"
print instr(environ$(1), "=") > 1; "["; environ$(100000); "]"
print command$; "|"; command$(2); "|"; command$(3); "|"
before = time : sleep 0.03 : print time - before >= 2
print match("##-##-####", date$, 1); match("##:##:##", time$, 1); timer >= 0 and timer <= 86400
system
