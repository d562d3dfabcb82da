environ "GREETING=good day"
print "shell: "; : shell "echo $GREETING; exit 3"
print "back"
