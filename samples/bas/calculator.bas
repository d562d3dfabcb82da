#!/usr/bin/env -S bascc run --dialect bas
rem A desk calculator: recursive descent, with ON ERROR for what cannot be computed.
rem Type an expression such as (1 + 2) * sqr(16) ^ 2, or an empty line to leave.

do
  print "> ";
  if eof(0) then exit do
  line input entry$
  if ltrim$(entry$) = "" then exit do
  evaluate(entry$)
loop
print

sub evaluate(entry$)
  local result
  on error print "that has no value" : exit sub
  text$ = edit$(entry$, 2 + 32) ' no blanks, upper case
  at% = 1 : stuck% = 0
  result = sum()
  if at% <= len(text$) then complain
  if stuck% then
    print "I am lost at: "; left$(text$, stuck% - 1); " <here> "; mid$(text$, stuck%)
  else
    write result
  end if
end sub

sub complain
  if stuck% = 0 then stuck% = at%
end sub

rem Steps over word$ if that comes next.
function takes%(word$)
  takes% = mid$(text$, at%, len(word$)) = word$
  if takes% then at% = at% + len(word$)
end function

function sum
  sum = product()
  do
    if takes%("+") then
      sum = sum + product()
    elseif takes%("-") then
      sum = sum - product()
    else
      exit do
    end if
  loop
end function

function product
  product = power()
  do
    if takes%("*") then
      product = product * power()
    elseif takes%("/") then
      product = product / power()
    else
      exit do
    end if
  loop
end function

function power
  if takes%("-") then fnreturn -power()
  power = operand()
  if takes%("^") then power = power ^ power()
end function

function operand
  local start%
  if takes%("PI") then fnreturn pi
  if takes%("SQR") then fnreturn sqr(operand())
  if takes%("LOG") then fnreturn log(operand())
  if takes%("SIN") then fnreturn sin(operand())
  if takes%("(") then
    operand = sum()
    if not takes%(")") then complain
    exit function
  end if
  start% = at%
  while at% <= len(text$) and instr("0123456789.", mid$(text$, at%, 1)) > 0
    inc at%
  wend
  if at% = start% then complain : fnreturn 1
  operand = val(mid$(text$, start%, at% - start%))
end function
