10 read a, b%, c$, d$, e$
20 print a; b%; "["; c$; "]["; d$; "]["; e$; "]"
30 restore 80 : read f$ : print f$
40 restore : read a : print a
50 restore 80 : read f$, f$
60 data 1.5, &h10, bare text
70 data "quoted, with ""quotes""","a:b" : print "after DATA"
80 data last
