option run : color 14, 1 : print "plain" : option stop
cls : locate 1, 3 : print "top"
locate 2, 1 : print "next"; : locate 2, 8 : print "right"; : locate 2, 2 : print "left";
locate 9, 4 : print pos(0) : home : print pos(0)
on error print err : end
color , 16
