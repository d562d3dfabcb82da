rem Fits a parabola to measurements by least squares, and plots both.

option base 1
read count%
dim design(count%, 3), heights(count%, 1)
for i% = 1 to count%
  read t, heights(i%, 1)
  design(i%, 1) = 1 : design(i%, 2) = t : design(i%, 3) = t * t
next

rem The normal equations: c = inv(X' X) X' y
mat turned = trn(design)
mat normal = turned * design
mat normal = inv(normal)
mat moments = turned * heights
mat c = normal * moments
mat fitted = design * c

for i% = 1 to count%
  row$ = space$(60)
  mid$(row$, 1 + fitted(i%, 1) * 2.5) = "."
  mid$(row$, 1 + heights(i%, 1) * 2.5) = "o"
  print using "#.# s |&"; design(i%, 2); rtrim$(row$)
next
print using "height = ##.## +##.## t +##.## t^2"; c(1, 1); c(2, 1); c(3, 1)
print using "so gravity pulls with ##.## m/s^2"; -2 * c(3, 1)

rem A ball thrown upwards: seconds and metres.
data 9
data 0, 1.2, 0.5, 9.1, 1, 16.6, 1.5, 19.4, 2, 21.9, 2.5, 19.8, 3, 17.4, 3.5, 10.3, 4, 2.9
