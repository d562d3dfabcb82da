rem Some C libraries lose many digits of these.
print sin(pi); cos(pi / 2); sin(1e15)
x = 1.05 : print x ^ 360 - 42476396.4086
