dim m(2,2)
mat input m
mat print m
