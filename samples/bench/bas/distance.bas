rem The edit distance between a text and each of r% rotations of it.
function distance%(a$, b$)
  local i%, j%, cost%
  for j%=0 to len(b$) : d%(0,j%)=j% : next
  for i%=1 to len(a$)
    d%(i%,0)=i%
    for j%=1 to len(b$)
      if mid$(a$,i%,1)=mid$(b$,j%,1) then cost%=0 else cost%=1
      d%(i%,j%)=min(min(d%(i%-1,j%),d%(i%,j%-1))+1,d%(i%-1,j%-1)+cost%)
    next
  next
  distance%=d%(len(a$),len(b$))
end function
input r%
text$="a compiler turns the listing into a program that needs no interpreter"
dim d%(len(text$),len(text$))
other$=text$
total%=0
for k%=1 to r%
  other$=mid$(other$,2)+left$(other$,1)
  total%=total%+distance%(text$,other$)
next
print total%
