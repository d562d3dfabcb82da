for n = 1 to 4
  if n = 1 then
    print "one";
  elseif n = 2 then ' a comment keeps the block form
    print "two";
  else
    if n = 3 then print "three"; : print "!"; else print "many";
  endif
  if n < 2 then
    print " small"
  elseif n < 4 then print " middle" else print " large"
  if n = 4 then
    print "done"
  end if
next
for n = 0 to 12 step 3
  select case n
    case 0, 3
      print "listed";
    case 4 to 6 : print "range";
    case is > 10
      print "high";
    case else
      select case chr$(56 + n)
        case "A" to "Z" : print "letter";
      endselect
  end select
  print " ";
next
print
