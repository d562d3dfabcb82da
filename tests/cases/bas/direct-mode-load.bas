10 load "a.bas"
