dim part$(2)
open "r", 1, "stock.dat", 16
field #1, 8 as item$, 8 as price$
field #1, 4 as part$(1), 4 as part$(2)
for r = 1 to 3
  read n$, p
  lset item$ = n$ : lset price$ = mkd$(p) : put #1
next
data bolt, 0.25, sprocket, 4, washer, 0.05
print lof(1); loc(1)
get #1, 2 : print item$; cvd(price$); part$(2)
rset item$ = "cog" : mid$(part$(1), 1) = "*" : put #1, 2
item$ = "loose" : get #1, 2 : print item$; "|"; part$(1); part$(2)
lock #1 : truncate #1 : unlock #1 : print lof(1)
close #1
print "["; price$; "]"
open "stock.dat" for random shared as #1 len = 12
field 1, 12 as whole$
get 1, 2
on error print "damaged record"; err; right$(whole$, 8) : end
get 1
