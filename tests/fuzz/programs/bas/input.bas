input a,b$,c%
print a;b$;c%;val(b$)
