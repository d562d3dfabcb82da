#!/usr/bin/env bas
rem Precedence, and which results are integers: those print in full.
print 1 + 2 * 3 - 4 / 8; -2 ^ 2; 2 ^ 3 ^ 2; 2 ^ -1; 7 \ 2; -7 \ 2; 7.9 \ 2.1
print 7 mod 4; -7 mod 4; 7.5 mod 2; 10 mod 4 * 3
print 123456789 * 10; 123456789 * 1.0; 123456789 / 1; 123456789 \ 1; 10 ^ 12
for e% = -1 to 1 : print 123456789 ^ e%; : next : print
print 9223372036854775807 + 1; 4000000000 * 4000000000; 9223372036854775808
print &hFF; &o17; &hFFFFFFFFFFFFFFFF; 5%; 123456789#; 123456789!; .5; 2.e3
print 1 < 2; 1 > 2; 2 <= 2; 2 =< 1; 3 >= 4; 4 => 4; 1 <> 2; 1 >< 1; 2 = 2.0
print 12 and 10; 12 or 10; 12 xor 10; 12 eqv 10; 12 imp 10; not 12; 2.5 or 0
print not 1 = 2 and 3 > 2 or 0; true; false
print "ab" + "cd"; "ab" < "b"; "ab" = "AB"; "" < "a"; "say ""hi"""; "open
if "" then print "empty is true" else print "empty is false"
dim a[2] : a[1] = [1 + 2] * 2 : print a(1)
