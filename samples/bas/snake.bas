rem Snake, for a terminal. Steer with W, A, S and D; Q gives up.

rows% = 20 : columns% = 60 : room% = rows% * columns%
dim taken%(rows%, columns%), trail%(room% - 1, 1)

cls
for r% = 1 to rows%
  for c% = 1 to columns%
    if r% = 1 or r% = rows% or c% = 1 or c% = columns% then taken%(r%, c%) = true : draw(r%, c%, "#", 8)
  next
next

row% = rows% \ 2 : column% = 10 : down% = 0 : across% = 1
head% = 0 : tail% = 0 : growth% = 3 : score% = 0
feed
do
  taken%(row%, column%) = true : draw(row%, column%, "o", 10)
  trail%(head%, 0) = row% : trail%(head%, 1) = column%
  head% = (head% + 1) mod room%
  if growth% then dec growth% else shrink
  color 7 : locate rows% + 1, 1 : print "Score"; score%;

  pause = time + 12
  key$ = lcase$(inkey$(12))
  sleep max(0, pause - time) / 100
  select case key$
    case "w" : steer(-1, 0)
    case "a" : steer(0, -1)
    case "s" : steer(1, 0)
    case "d" : steer(0, 1)
    case "q" : exit do
  end select

  row% = row% + down% : column% = column% + across%
  if row% = food_row% and column% = food_column% then inc score% : growth% = 4 : feed
loop until taken%(row%, column%)
print "- game over"

sub draw(r%, c%, sign$, shade%)
  color shade% : locate r%, c% : print sign$;
end sub

rem A snake cannot turn back into itself.
sub steer(d%, a%)
  if d% <> -down% or a% <> -across% then down% = d% : across% = a%
end sub

sub shrink
  taken%(trail%(tail%, 0), trail%(tail%, 1)) = false
  draw(trail%(tail%, 0), trail%(tail%, 1), " ", 7)
  tail% = (tail% + 1) mod room%
end sub

sub feed
  repeat
    food_row% = rnd(rows%) : food_column% = rnd(columns%)
  until not taken%(food_row%, food_column%) and (food_row% <> row% or food_column% <> column%)
  draw(food_row%, food_column%, "@", 12)
end sub
