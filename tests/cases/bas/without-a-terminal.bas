option run : color 14, 1 : print "plain" : option stop
for n = 1 to 4 : draw(n) : next
print
sub draw(n)
  on error print err; : exit sub
  if n = 1 then cls
  if n = 2 then home
  if n = 3 then locate 2, 3
  if n = 4 then color , 16
end sub
