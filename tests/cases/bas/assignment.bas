defint i-k, count
defstr s
defdbl x
i = 2.5 : count = -2.5 : x = 2.5 : s = "text" : index = 2.5
print i; count; x; s; index
let a, b% = 1.6 : print a; b%
dim v(3), w$(2)
n = 1 : n, v(n) = 3 : print n; v(1); v(3)
inc n, v(1) : dec b% : print n; v(1); b%
w$(1) = "one" : w$(2) = "two"
swap w$(1), w$(2) : swap w$(1), w$(1) : swap a, v(1) : print w$(1); w$(2); a; v(1)
t$ = "abcdef"
mid$(t$, 2, 2) = "XYZ" : print t$
mid$(t$, 5) = "12345" : print t$
mid$(t$, 9) = "!" : mid$(t$, 2) = t$ : print t$
lset t$ = "ab" : print "["; t$; "]"
rset t$ = "ab" : print "["; t$; "]"
u$ = "a"
for j = 1 to 3 : u$ = u$ + "-" + u$ : w$(0) = w$(0) + chr$(48 + j) : next
u$ = "<" + u$ : print u$; w$(0)
clear
print i; "["; s; u$; "]"
dim v(1, 1) : print v(1, 1)
