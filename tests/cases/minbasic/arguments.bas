10 INPUT A$ : PRINT #4, 'to ' + A$ : FILES
20 IOCTL #4, 'rewind' : INPUT #4, A$ : PRINT A$
30 FOR I = 1 TO 13 : PRINT #3, '0123456789'; : NEXT
40 IOCTL #3, 'rewind' : INPUT #3, A$
