"""Generates programs of any length, in the shapes whose builds the benchmark measures."""

from __future__ import annotations

import random
from dataclasses import dataclass

COUNTERS = "ABCDEFGHIJ"


@dataclass(frozen=True)
class Words:
    """How a dialect spells the statements that all of them have."""

    read: str = "INPUT"
    show: str = "PRINT"
    leave: str = "RETURN"
    then: str = "THEN "


DIALECTS = {
    "bas": Words(),
    "gw": Words(),
    "minbasic": Words(then=""),
    "mini": Words(read="IN", show="PR", leave="RET", then=""),
    "tiny": Words(),
    "vintage": Words(),
}


def numbered(lines: list[str]) -> str:
    return "".join(f"{number} {line}\n" for number, line in enumerate(lines, 1))


def subroutines(length: int) -> str:
    """MINBASIC, with a subroutine of two loops for every ten lines."""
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
    """MINBASIC, in which each line may jump to any other."""
    chance = random.Random(length)
    jumps = [
        f"LET X = X - {chance.randrange(1, 9)} : IF X > {chance.randrange(9000)}"
        f" GOTO {chance.randrange(2, length)}"
        for _ in range(length - 2)
    ]
    return numbered(["INPUT X", *jumps, "PRINT X"])


def tangled_loops(length: int) -> str:
    """Vintage BASIC, in which any `NEXT` may meet any `FOR`."""
    chance = random.Random(length)

    def line() -> str:
        counter = chance.choice(COUNTERS)
        return chance.choice(
            [
                f"FOR {counter}=1 TO X",
                "NEXT",
                f"IF X>{chance.randrange(100)} THEN {chance.randrange(2, length)}",
                f"PRINT {counter}",
            ]
        )

    # A `NEXT` that came before any `FOR` would fail, and leave the rest unreachable.
    start = ["INPUT X", *(f"FOR {counter}=1 TO X" for counter in COUNTERS)]
    return numbered([*start, *(line() for _ in range(length - len(start)))])


def redefined_function(length: int) -> str:
    """Vintage BASIC, whose lines take turns to define one function anew and to call it."""
    lines = ["INPUT X"]
    for index in range(length // 2 - 1):
        lines += [f"DEF FNA(Y)=Y/{index + 2}+1", "X=FNA(X)"]
    return numbered([*lines, "PRINT X"])


def common_statements(words: Words, length: int) -> str:
    """Any dialect, with a subroutine of one loop for every ten lines."""
    chance = random.Random(length)
    count = (length - 2) // 10
    lines = [
        f"{words.read} N",
        *(f"GOSUB {count + 3 + 9 * index}" for index in range(count)),
        "END",
    ]
    for index in range(count):
        top = len(lines) + 3
        total, other = chance.sample("ABCDEFGH", 2)
        factor, modulus, limit = (chance.randrange(low, 4 * low) for low in (3, 50, 100))
        lines += [
            "LET I=0",
            f"LET {other}={total}/{factor}",
            f"LET {total}={total}+I*{factor}+{other}",
            f"IF {total}>{limit} {words.then}LET {total}={total}/{modulus}",
            "LET I=I+1",
            f"IF I<N {words.then}GOTO {top}",
            f'{words.show} "STEP {index}"',
            f"{words.show} {total}",
            words.leave,
        ]
    return numbered(lines)
