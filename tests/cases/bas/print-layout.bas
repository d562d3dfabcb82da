print 1, -2, "three", 4, 5, 6, 7
print "a"; tab(10); "b"; spc(3); "c"; tab(2); "d"; pos(0)
print "no" "separator" 1 2,
print "joined"
width 20
print "this text is longer than a line"; 123456; 123456; 123456
width 24, 6 : print 1, 2, 3, 4, 5, 6
zone 3 : print "a", "b", "long", "c"
width 0 : print string$(90, "=")
print #0, "channel zero"
