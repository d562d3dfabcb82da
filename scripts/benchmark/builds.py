"""How long bascc takes, divided by how long `cc -O2` takes over a C hello world."""

from __future__ import annotations

import random
from pathlib import Path

from .timing import Command, header, output, row, run

HELLO_C = '#include <stdio.h>\nint main(void) { puts("HELLO"); }\n'
HELLO = "10 PRINT 'HELLO'\n20 END\n"

# Runs a command and prints its peak memory in KB. A child inherits the figure of the process that
# starts it, so that process has to be far smaller than Python.
PEAK_C = """\
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
int main(int argc, char **argv) {
    struct rusage usage;
    if (fork() == 0) return execv(argv[1], argv + 1);
    wait3(NULL, 0, &usage);
    printf("%ld\\n", usage.ru_maxrss);
}
"""


def numbered(lines: list[str]) -> str:
    return "".join(f"{number} {line}\n" for number, line in enumerate(lines, 1))


def subroutines(length: int) -> str:
    """A MINBASIC program of `length` lines: a subroutine with two loops for every ten of them."""
    chance = random.Random(length)
    count = length // 10
    first = count + 1
    lines = [f"GOSUB {first + 9 * index}" for index in range(count)]
    lines[0] = f"INPUT N : DIM Z(500) : {lines[0]}"
    lines[-1] += " : END"
    for index in range(count):
        total, other = (f"{chance.choice('ABCDEFGH')}{chance.randrange(10)}" for _ in range(2))
        factor, modulus, limit = (chance.randrange(low, 4 * low) for low in (3, 50, 100))
        lines += [
            "FOR I = 1 TO N",
            f"LET {total} = {total} + I * {factor} + {other}",
            f"IF {total} > {limit} LET {total} = {total} - {total} / {modulus} * {modulus}",
            f"LET Z(I) = Z(I - 1) / 2 + {total}",
            "NEXT",
            f"WHILE {other} > {modulus}",
            f"LET {other} = {other} / 2 - Z({chance.randrange(500)}) / {limit}",
            "WEND",
            f"PRINT 'STEP {index}: '; {total} : RETURN",
        ]
    return numbered(lines)


def gotos(length: int) -> str:
    """A MINBASIC program of `length` lines, each of which may jump to any other."""
    chance = random.Random(length)
    jumps = [
        f"LET X = X - {chance.randrange(1, 9)} : IF X > {chance.randrange(9000)}"
        f" GOTO {chance.randrange(2, length)}"
        for _ in range(length - 2)
    ]
    return numbered(["INPUT X", *jumps, "PRINT X"])


def report(bascc: Path, runs: int, scratch: Path) -> None:
    def seconds(command: Command, tries: int) -> float:
        return min(run(command, scratch).wall for _ in range(tries))

    def source(name: str, text: str) -> Path:
        (scratch / name).write_text(text, encoding="utf-8")
        return scratch / name

    unit = seconds(["cc", "-O2", "-o", "hello-c", source("hello.c", HELLO_C)], 4 * runs)
    header("build", "ratio")
    for name, text, tries in [
        ("2 lines", HELLO, 4 * runs),
        ("1,000 lines", subroutines(1000), runs),
        ("10,000 lines", subroutines(10_000), 1),
        ("1,000 lines of GOTO", gotos(1000), runs),
        ("10,000 lines of GOTO", gotos(10_000), 1),
    ]:
        row(name, f"{seconds([bascc, source('program.bas', text)], tries) / unit:.1f}")
    check = seconds([bascc, "check", source("program.bas", subroutines(10_000))], 4 * runs)
    row("check of 10,000 lines", f"{check / unit:.1f}")

    run([bascc, source("hello.bas", HELLO)], scratch)
    run(["cc", "-o", "peak", source("peak.c", PEAK_C)], scratch)
    run(["./peak", "./hello"], scratch)
    header("hello world", "KB")
    row("size", f"{(scratch / 'hello').stat().st_size / 1000:,.0f}")
    row("peak memory", f"{int(output(scratch).split()[-1]):,}")
