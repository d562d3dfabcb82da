environ "GREETING=good day" : environ "greeting=good night"
print "shell: "; : shell "echo " + chr$(34) + "%Greeting%" + chr$(34) + "&exit 3"
mkdir "work" : open "o", 1, "work\a.txt" : close
print find$("work\*.txt")
