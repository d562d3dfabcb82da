rem Strings and arrays are built, then dropped by returns and by caught errors.
function pad$(s$, n%)
  local filler$
  filler$ = string$(n%, "x")
  if n% mod 3 = 0 then filler$ = filler$ + chr$(-1)
  pad$ = s$ + filler$
end function
sub churn(n%)
  local own$
  on error inc failures% : erase names$ : exit sub
  dim names$(50)
  own$ = str$(n%)
  names$(n% mod 50) = pad$(pad$(own$, 1000), 200 + n% mod 7)
  total% = total% + len(names$(n% mod 50))
  erase names$
end sub
input rounds%
for i% = 1 to rounds% : churn(i%) : next
print failures%; total%
