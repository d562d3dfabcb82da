dim a(2), m(2, 2)
for n = 1 to 22
  attempt(n)
next
print

sub attempt(n)
  on error print n; ":"; err; : exit sub
  select case n
    case 1 : print 1 mod 0
    case 2 : print a(3)
    case 3 : print a(1, 1)
    case 4 : dim a(2)
    case 5 : dim huge(1e6, 1e6)
    case 6 : s$ = space$(1e12)
    case 7 : read x
    case 8 : print cvd("short")
    case 9 : open "i", 1, "missing"
    case 10 : open "?", 1, "file"
    case 11 : mat m = inv(m)
    case 12 : mat m = trn(a)
    case 13 : print using "."; 1
    case 14 : print using "_"; 1
    case 15 : print peek(1)
    case 16 : poke 1, 2
    case 17 : print inp(1)
    case 18 : out 1, 2
    case 19 : wait 1, 2, 3
    case 20 : i% = 1e30
    case 21 : forever
    case 22 : return
  end select
end sub

sub forever
  forever
end sub
