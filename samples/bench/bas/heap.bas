rem Heapsort with procedures and untyped variables, in an array whose size is read.
sub sift(root, last)
  local child
  do while 2*root<=last
    child=2*root
    if child<last then if a(child)<a(child+1) then child=child+1
    if a(root)>=a(child) then exit sub
    swap a(root),a(child)
    root=child
  loop
end sub
input r
n=1000*r
dim a(n)
s=1
for i=1 to n : s=s*16807 mod 2147483647 : a(i)=s : next
for i=n\2 to 1 step -1 : sift(i,n) : next
for i=n to 2 step -1
  swap a(1),a(i)
  sift(1,i-1)
next
print a(n\3) mod 100000
