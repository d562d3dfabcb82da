print fib%(20); fn square(4); fnfact(10); fnjoin$("a", "b")
print reverse$("stressed"); " "; wrap$(wrap$("x", "(", ")"), reverse$("]["), "!")
x = 1 : bump(x) : call bump(5) : print x
procgreet("you") : procquiet : hello
calls = 0 : print calls + ticket; ticket + calls; ticket()
text$ = "old" : print text$ + change$ + text$
print depth%(10000)
end

function fib%(n%)
  if n% < 2 then fib% = n% : exit function
  fib% = fib%(n% - 1) + fib%(n% - 2)
end function

def fn square(x) = x * x

def fnfact(n)
  if n < 2 then fnreturn 1
fnend n * fnfact(n - 1)

def fnjoin$(a$, b$)
  local glue$
  glue$ = glue$ + "-"
= a$ + glue$ + b$

function reverse$(s$)
  if s$ then reverse$ = reverse$(mid$(s$, 2)) + left$(s$, 1)
endfunction

function wrap$(s$, before$, after$) : wrap$ = before$ + s$ + after$ : end function

sub bump(x)
  inc x : print x;
  if x > 2 then exit sub
  if x > 3 then sub exit
  if x > 4 then subexit
  print "small";
subend

sub hello : print "hello" : sub end

def procgreet(who$)
  print "greetings to "; who$
end proc

def procquiet
endproc

function ticket : inc calls : ticket = calls : end function
function change$ : text$ = "new" : change$ = "," : end function

function depth%(n%)
  if n% then depth% = 1 + depth%(n% - 1)
end function
