input "name and age"; n$, age% : print n$; age%
input "no question mark: ", x : print x
input ; a, b, c$ : print a; b; "["; c$; "]"
input a : print a
input a, b : print a; b
dim v(3) : input i, v(i) : print v(2)
line input "whole line: "; l$ : print l$
print input$(3); "|"; inkey$(5); "|"; inkey$; "|"
line input l$ : print l$; eof(0)
input a
