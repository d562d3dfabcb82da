//! Vintage BASIC programs: whole and broken floats, loops left by jumps, and `NEXT` in odd places.

use super::generator::Vocabulary;

#[rustfmt::skip]
pub(super) const VOCABULARY: Vocabulary = Vocabulary {
    rules: &[
        ("start", "INPUT A\nINPUT B\nDIM P(12),Q(12,12),S$(12)\nDEF FNF(X)=X*2-{var} \
            | A=4\nN=12\nDIM P(N),Q(N,N)\nDEF FNF(C)=INT(C/2)+{atom} | INPUT N\nN=N*4\nDIM P(N),Q(N,12)\nDEF FNF(X)=ABS(X)"),
        ("finish", "PRINT A;B;C;I;J;X;Y%;P(3);Q(1,2);A$;B$\nEND"),
        ("subroutine", "{body}\nRETURN | IF X<1 OR X>6 THEN RETURN\nX=X-1\n{body}\nGOSUB {sub}\nRETURN"),
        ("statement", "{simple} | {simple} | {simple}:{simple} | IF {condition} THEN {simple} | IF {condition} THEN {ahead} \
            | FOR {counter}={small} TO {index}\n{body}\nNEXT {1} | FOR {counter}=9 TO {small} STEP -2\n{body}\nNEXT \
            | FOR {counter}=0 TO 4 STEP {step}\n{body}\nIF {condition} THEN {ahead}\nNEXT {1} \
            | FOR I=1 TO 3:FOR J=I TO 4\n{body}\nIF {condition} THEN NEXT I:GOTO {ahead}\nNEXT J,I \
            | FOR {counter}=0 TO 10:P({1})={number}:Q({1},{small})=P(10-{1}):NEXT \
            | W=W+1:IF W<12 THEN {back} | ON {index} GOTO {ahead},{ahead} | ON {index} GOSUB {later},{later} \
            | !W=W+1:IF W<20 THEN {anywhere} | !IF {condition} THEN NEXT | !IF {condition} THEN NEXT {counter} \
            | !IF {condition} THEN RETURN | !FOR {counter}=1 TO 2 \
            | E={edge}:{near edge} | E={edge}:{near edge}:{near edge} | E={edge}:FOR U=1 TO 3:{near edge}:NEXT U"),
        ("near edge", "E=E{sign}1 | E=E{sign}{small} | E=-E | E=E*{small} | E=INT(E/{step}) | E=E{sign}{edge} | PRINT E;E-{edge}; \
            | PRINT E{sign}1{relation}E; | PRINT E{relation}{edge}; | PRINT ATN(E);SGN(E); | PRINT E-INT(E/{step})*{1}; | !{var}=E"),
        ("edge", "32767 | 32768 | (-32768) | 16777215 | 16777216 | (-16777216) | 16777218 | 2147483648 | (-2147483648) \
            | 9007199254740992 | 9223372036854775808 | (-0) | (1E38*9) | (-1E38*9) | (1E38*9-1E38*9) | (16777214+(A>0)) | (A-16777216)"),
        ("sign", "+ | -"),
        ("simple", "{place}={number} | {var}={number} | {var}={1}+1 | PRINT {number}; | {string_place}=LEFT$({string},20) \
            | PRINT {string}; | GOSUB {later} | A$=RIGHT$(A$,9)+CHR$(65+{index}) | PRINT ATN({number}); | !GOSUB {sub}"),
        ("number", "{atom} | {atom} | {place} | {number}+{number} | {number}-{atom} | {atom}*{atom} | INT(({number})/{step}) \
            | {var}-INT({1}/{step})*{3} | ABS({number}) | SGN({number}) | ({condition}) | LEN({string}) | FNF({atom}) | -{atom} \
            | ({index} AND {index}) | {atom}^2 | {atom}/{step} | SQR({index}) | !{number}/{atom} | !ASC({string}) | !{number}*{number}"),
        ("condition", "{number}{relation}{number} | {var}{relation}{small} | {string}{relation}{string} \
            | {condition} AND {condition} | {condition} OR {condition} | NOT {var}=1"),
        ("string", "A$ | B$ | \"AB\" | \"\" | {string_place} | MID$({string},{index}+1,{small}) | CHR$(64+{small}) | STR$({atom}) | {string}+\"C\""),
        ("string_place", "A$ | B$ | S$({index})"),
        ("place", "{var} | P({index}) | Q({index},{index}) | R({index}) | !P({number})"),
        ("index", "{small} | ABS({counter}-INT({1}/7)*7) | (ABS(SGN({var}))+{small}) | !{counter} | !{var}"),
        ("atom", "{var} | {var} | {counter} | {counter} | {small} | {small} | 100 | !.5 | !{edge} | !1E30"),
        ("var", "A | B | C | X | C | X | !Y%"),
        ("counter", "I | J | K | L"),
        ("small", "0 | 1 | 2 | 3 | 5 | 9"),
        ("step", "1 | 2 | 3 | 7 | !.5"),
        ("relation", "< | <= | = | <> | > | >="),
    ],
    appendix: "",
};
