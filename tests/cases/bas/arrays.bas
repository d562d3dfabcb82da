dim cube%(1, 2, 3)
for i = 0 to 1 : for j = 0 to 2 : for k = 0 to 3
  cube%(i, j, k) = i * 100 + j * 10 + k
next k, j, i
print cube%(1, 2, 3); cube%(0, 1.5, 0.4)
option base -2
dim shifted$(2)
option base 1
dim list1(3)
shifted$(-2) = "low" : list1(3) = 7 : print shifted$(-2); list1(3)
erase list1, cube%
dim list1(2, 2)
list1(2, 2) = 4 : print list1(2, 2); list1(1, 1)
function regrow
  erase list1 : dim list1(9, 9)
  regrow = 5
end function
list1(2, 1) = regrow : print list1(2, 1); list1(9, 9)
print list1(0, 1)
