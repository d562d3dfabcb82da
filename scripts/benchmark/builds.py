"""How long builds take, and how time and memory grow with the length of a program."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from . import programs
from .builder import Builder
from .timing import Command, header, row

HELLO = "10 PRINT 'HELLO'\n20 END\n"

# A name, a dialect, and the program for a number of lines.
Shape = tuple[str, str, Callable[[int], str]]

SHAPES: list[Shape] = [
    ("subroutines", "minbasic", programs.subroutines),
    ("GOTO", "minbasic", programs.gotos),
    ("tangled loops", "vintage", programs.tangled_loops),
    ("one FN redefined", "vintage", programs.redefined_function),
]
GROWTH_COLUMNS = ["1,000", "10,000", "x time", "x memory"]


def report(builder: Builder) -> None:
    small_jobs(builder)
    header("build of n lines", *GROWTH_COLUMNS)
    for name, dialect, program in SHAPES:
        growth(builder, name, program, ["--dialect", dialect], long_tries=1)

    header("--emit c of n lines", *GROWTH_COLUMNS)
    common: list[Shape] = [
        (dialect, dialect, partial(programs.common_statements, words))
        for dialect, words in programs.DIALECTS.items()
    ]
    for name, dialect, program in [*SHAPES, *common]:
        growth(builder, name, program, ["--dialect", dialect, "--emit", "c"], builder.runs)

    builder.build(builder.source(HELLO), tries=1)
    header("hello world", "KB")
    row("size", f"{(builder.scratch / 'program').stat().st_size / 1000:,.0f}")
    row("peak memory", f"{builder.cost(['./program']).memory:,}")


def small_jobs(builder: Builder) -> None:
    tries = 4 * builder.runs
    header("job", "time")
    row("build of 2 lines", f"{builder.build(builder.source(HELLO), tries=tries).time:.1f}")
    check = builder.cold(["check", builder.source(programs.subroutines(10_000))], tries)
    row("check of 10,000 lines", f"{check.time:.1f}")
    again: Command = [builder.bascc, "run", builder.source(programs.subroutines(1000))]
    times = [builder.cost(again, "0\n").time for _ in range(1 + builder.runs)]
    row("run 1,000 lines again", f"{min(times[1:]):.1f}")


def growth(
    builder: Builder, name: str, program: Callable[[int], str], flags: Command, long_tries: int
) -> None:
    short = builder.build(builder.source(program(1000)), flags)
    long = builder.build(builder.source(program(10_000)), flags, long_tries)
    figures = [short.time, long.time, long.time / short.time, long.memory / short.memory]
    row(name, *(f"{figure:.1f}" for figure in figures))
