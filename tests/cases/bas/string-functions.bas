s$ = "Compiler"
print left$(s$, 3); "|"; right$(s$, 2); "|"; mid$(s$, 4); "|"; mid$(s$, 4, 2); "|"; seg$(s$, 2, 3)
print left$(s$, 99); "|"; right$(s$, 99); "|"; mid$(s$, 99); "|"; left$(s$, 0); "|"
print len(s$); asc(s$); code("a"); chr$(66); ucase$(s$); upper$("x"); lcase$(s$); lower$("Y")
print "["; ltrim$("  a  "); "]["; rtrim$("  a  "); "]["; space$(3); "]"
print string$(3, 42); string$(2, "xyz"); strip$(chr$(193) + "b")
print instr("banana", "an"); instr(3, "banana", "an"); instr("banana", "an", 5)
print instr("banana", "na", 1, 3); instr("banana", "na", 1, 4); pos("banana", "a", 3)
print match("#!", "a1 2b", 1); match("\?", "why?", 1); match("a?", "aba", 1); match("a", "aba", 2)
print edit$(" a  [b]  'c  d' ", 8 + 16 + 32 + 64 + 128 + 256); "|"; edit$("a b" + chr$(13), 6); "|"
print hex$(255); " "; hex$(10, 4); " "; oct$(64); " "; bin$(5); " "; bin$(5, 8); " "; hex$(-1)
print dec$(3.14159, "##.##"); dec$(7, " 000")
print cvi(mki$(-123456789012)); cvs(mks$(1.5)); cvd(mkd$(1 / 3)); cvi(left$(mki$(-2), 2))
print len(mki$(0)); len(mks$(0)); len(mkd$(0))
print mid$(right$(left$(s$ + s$, 12), 7), 2, 4)
