10 save "a.bas"
