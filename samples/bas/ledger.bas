rem Keeps expenses in a random file, and prints them as a report.
rem   ledger                  the report
rem   ledger 4.50 coffee      adds an entry first

open "ledger.dat" for random as #1 len = 42
lock #1
field #1, 10 as day$, 24 as purpose$, 8 as amount$

if command$ <> "" then
  if val(command$(1)) = 0 then print "The first argument must be an amount." : end
  lset day$ = date$
  lset purpose$ = ltrim$(mid$(command$, len(command$(1)) + 1))
  lset amount$ = mkd$(val(command$(1)))
  put #1, lof(1) + 1
end if

total = 0
for entry% = 1 to lof(1)
  get #1, entry%
  total = total + cvd(amount$)
  print using 100; day$; purpose$; cvd(amount$)
next
print string$(48, "-")
print using 100; ""; "total"; total
close #1

100 image \        \  \                      \ ####,###.##
