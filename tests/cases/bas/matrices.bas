mat read a(2, 3), b%(3, 2)
data 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12
mat c = a * b% : mat print c;
mat t = trn(a) : mat t = t + b% : mat t = (0.5) * t : mat t = t - b% : mat write t
mat i = inv(c) : print det : mat print using "###.###"; i
mat c = c * c : mat copied% = c : mat print copied%, c;
mat e = idn(3, 3) : mat ones = con(2) : mat print e; ones;
mat e = zer : mat column = con(2) : print e(1, 1); column(2, 1)
mat redim a(3, 2) : mat print a;
dim w$(1, 2) : mat input w$, v(3) : mat w$ = w$ + w$ : mat write w$, v
option base 1
mat read p(2, 2) : mat p = inv(p) : mat write p
data 0, 2, 4, 0
mat c = p + c
