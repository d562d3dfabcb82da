for i = 1 to 3 : print i; : next i : print i
for i% = 10 to 1 step -4 : print i%; : next : print i%
for x = 0 to 1 step 0.25 : print x; : next : print
for i = 5 to 1 : print "never" : next : print i
limit = 3 : stride = 1
for i = 1 to limit step stride : limit = 5 : stride = 2 : print i; : next : print
for s$ = "a" to "abbb" step "b" : print s$; " "; : next : print
dim c(1)
for c(1) = 1 to 9
  if c(1) = 3 then exit for
next
print c(1)
n = 0
do : inc n : if n = 3 then exit do
loop : print n;
do while n < 5 : inc n : loop : print n;
do until n = 8 : inc n : loop : print n;
do : inc n : loop until n > 0 : print n;
while n > 6 : dec n : wend : print n;
repeat : dec n : until n < 3 : print n
do
  for i = 1 to 5
    while true
      if i = 2 then exit do
      exit while
    wend
  next
loop
do : inc i : loop while i < 7
print i
