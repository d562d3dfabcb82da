//! Bas programs: procedures, recursion, both kinds of number, and errors that handlers catch.

use super::generator::Vocabulary;

#[rustfmt::skip]
pub(super) const VOCABULARY: Vocabulary = Vocabulary {
    rules: &[
        ("start", "input a\ninput b%\ndim p(12),q%(12,12),s$(12)\nc=1:e=0:e%=0:x=2:w=0:i=0:j=0:k%=0:l%=0:n%=0:a$=\"\":b$=\"b\"\n{guard} \
            | a=4:b%=-3\nn%=12\ndim p(n%),q%(n%,n%),s$(n%)\nc=1:e=0:e%=0:x=2:w=0:i=0:j=0:k%=0:l%=0:a$=\"\":b$=\"b\"\n{guard}"),
        ("guard", "rem | on error print \"caught\";err;erl;:w=w+1:if w<9 then {anywhere} else end"),
        ("finish", "print a;b%;c;i;j;x;p(3);q%(1,2);a$;b$\nend"),
        ("subroutine", "{body}\nreturn"),
        ("statement", "{calling} | {calling} | if {condition} then {calling} | if {condition} then {ahead} | gosub {later} \
            | for {counter}={small} to {index}\n{body}\nnext | for {counter}=9 to {small} step -2\n{body}\nif {condition} then exit for\nnext \
            | do\nw=w+1\n{body}\nloop until w>9 or {condition} | if {condition} then\n{body}\nelse\n{body}\nend if \
            | select case {index}\ncase 1,2\n{body}\ncase is>4\n{calling}\nend select | w=w+1:if w<12 then {back} \
            | !w=w+1:if w<20 then {anywhere} | !erase p:dim p({index}) | !if {condition} then return \
            | {e}={edge}:{near edge} | {e}={edge}:{near edge}:{near edge} | {e}={edge}:for u=1 to 3:{near edge}:next"),
        ("near edge", "{e}={1}{sign}1 | inc {e} | dec {e} | {e}={1}{sign}{small} | {e}=-{1} | {e}={1}*{small} | {e}={1}{sign}{edge} \
            | {e}=abs({1}) | print {e};{1}-{edge}; | print {e}{sign}1{relation}{1}; | print {e}{relation}{edge}; | print mkd$({e})=mkd$(0); \
            | print {e} mod {step};{1}\\{step};int({1}/{step}); | print e% mod -1;e%\\-1; | !{var}={e}"),
        ("e", "e | e%"),
        ("edge", "32767 | (-32768) | 16777216 | 2147483647 | 2147483648 | (-2147483648) | 9007199254740991 | 9007199254740992 \
            | (-9007199254740992) | 9007199254740993 | 9223372036854775807 | (-9223372036854775807-1) | (-0.0) | (b%+9007199254740992) \
            | (9007199254740990+(a>0)) | !9223372036854775808 | !(1e308*9) | !(-1e308*9) | !(1e308*9-1e308*9)"),
        ("sign", "+ | -"),
        ("calling", "{simple} | {simple} | {var}={number}+f({index}) | print g%({index},{atom}); | h({string},{index}) | a$=left$(t$({string}),9)"),
        ("simple", "{place}={number} | {var}={number} | {var}={1}+1 | print {number}; | {string_place}=left$({string},20) \
            | print {string}; | a$=right$(a$,9)+chr$(65+{index}) | swap a$,s$({index}) | !print 1/({index}-{small});"),
        ("number", "{atom} | {atom} | {place} | {number}+{number} | {number}-{atom} | {atom}*{atom} | int(({number})/{step}) \
            | ({number}) mod {step} | ({number})\\{step} | abs({number}) | ({condition}) | len({string}) | (-{atom}) | instr({string},\"b\") \
            | ({index} and {index}) | fix({atom}/{step}) | !{number}/{atom} | !asc({string}) | !{number}*{number}"),
        ("condition", "{number}{relation}{number} | {var}{relation}{small} | {string}{relation}{string} \
            | {condition} and {condition} | {condition} or {condition} | not {var}=1"),
        ("string", "a$ | b$ | \"ab\" | \"\" | {string_place} | mid$({string},{index}+1,{small}) | str$({atom}) | {string}+\"c\""),
        ("string_place", "a$ | b$ | s$({index})"),
        ("place", "{var} | p({index}) | q%({index},{index}) | !p({number})"),
        ("index", "{small} | abs({counter} mod 7) | (abs(sgn({var}))+{small}) | !{counter} | !{var}"),
        ("atom", "{var} | {var} | {counter} | {counter} | {small} | {small} | 100 | !.5 | !{edge} | !4611686018427387904"),
        ("var", "a | b% | c | x | n%"),
        ("counter", "i | j | k% | l%"),
        ("small", "0 | 1 | 2 | 3 | 5 | 9"),
        ("step", "1 | 2 | 3 | 7"),
        ("relation", "< | <= | = | <> | > | >="),
        ("local guard", "rem | on error print \"local\";erl;:exit function"),
    ],
    appendix: "\
        function f(x)\nlocal c\n{local guard}\n{simple}\nif x>0 and x<7 then c=f(x-1)\nf=c+{number}\nend function\n\
        function g%(n%,a)\n{simple}\nif {condition} then g%={index}:exit function\ng%={number}\nend function\n\
        sub h(b$,n%)\nlocal i\nfor i=1 to 2:{simple}:next\nif n%>0 and n%<4 then h(b$+\"x\",n%-1)\nprint b$;\nend sub\n\
        function t$(a$)\n{local guard}\n{simple}\nt$={string}+a$\nend function",
};
