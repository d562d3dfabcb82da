open "blob" for binary access read write lock write as #1
put #1, , "HEAD" : put #1, , 1234567890123 : put #1, , 0.125
put #1, 2, "a"
print lof(1); loc(1)
tag$ = space$(4) : get #1, 1, tag$ : get #1, , n% : get #1, , x
print tag$; n%; x
get #1, 1, tag$ : truncate 1 : print lof(1)
get #1, 100, x
