n = freefile
open "o", #n, "notes.txt"
print #n, "first line"
write #n, "a, b", 2.5, 3
print n; freefile; loc(n); lof(n)
close #n
open "notes.txt" for append as #2
width #2, 0 : zone #2, 4
print #2, 1, 2; chr$(13)
mat m = con(1, 2) : mat write #2, m
close
display "notes.txt"
open "notes.txt" for input access read lock read as 1
line input #1, l$ : input #1, s$, x, k% : print l$; "|"; s$; x; k%; loc(1)
print input$(2, 1); "|"; eof(1)
line input #1, l$ : mat input #1, m : print "["; l$; "]"; m(1, 2); eof(1)
open "o", 3, "marked.txt" : print #3, chr$(239); chr$(187); chr$(191); "7,8"; chr$(13) : close 1, 3
open "i", 1, "marked.txt" : input #1, x, k% : print x; k%
line input #1, l$
