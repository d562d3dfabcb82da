"""The run time of each kernel, divided by that of its twin in plain C."""

from __future__ import annotations

import shlex
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from .timing import Command, header, output, row, run

# By kernel, then by column.
Ratios = dict[str, dict[str, float]]

# An interpreter gets just enough repeats to run this many seconds.
INTERPRETER_SECONDS = 1.0

# The twin of this kernel only measures printf, so it is shown beside the others and not among them.
APART = {"bas/report"}


@dataclass(frozen=True)
class Kernel:
    name: str
    dialect: str
    source: Path
    repeats: int


@dataclass(frozen=True)
class Other:
    """Another BASIC, and the command that runs a program of one dialect with it."""

    name: str
    dialect: str
    command: str


def find(folder: Path) -> list[Kernel]:
    return [
        Kernel(
            f"{source.parent.name}/{source.stem}",
            source.parent.name,
            source,
            int(source.with_suffix(".in").read_text(encoding="utf-8")),
        )
        for source in sorted(folder.resolve().glob("*/*.bas"))
    ]


@dataclass(frozen=True)
class Bench:
    bascc: Path
    backends: list[str]
    others: list[Other]
    runs: int
    scratch: Path

    def report(self, kernels: list[Kernel]) -> Ratios:
        columns = self.backends + list(dict.fromkeys(other.name for other in self.others))
        header("kernel", *columns)

        def rows(chosen: list[Kernel]) -> Ratios:
            ratios: Ratios = {}
            for kernel in chosen:
                ratios[kernel.name] = self.measure(kernel)
                row(kernel.name, *(figure(ratios[kernel.name].get(column)) for column in columns))
            return ratios

        ratios = rows([kernel for kernel in kernels if kernel.name not in APART])
        found = [[r[column] for r in ratios.values() if column in r] for column in columns]
        row("geometric mean", *(figure(geometric_mean(r) if r else None) for r in found))
        row("worst", *(figure(max(r, default=None)) for r in found))
        return ratios | rows([kernel for kernel in kernels if kernel.name in APART])

    def measure(self, kernel: Kernel) -> dict[str, float]:
        twin = self.scratch / "twin"
        run(["cc", "-O2", "-o", twin, kernel.source.with_suffix(".c"), "-lm"], self.scratch)
        flags = ["--dialect", kernel.dialect, "--backend"]
        natives = {backend: self.scratch / backend for backend in self.backends}
        interpreters: dict[str, Command] = {}
        if natives.pop("interp", None):
            interpreters["interp"] = [self.bascc, "run", kernel.source, *flags, "interp"]
        for other in self.others:
            if other.dialect == kernel.dialect:
                words = shlex.split(other.command)
                interpreters[other.name] = [w.replace("{}", str(kernel.source)) for w in words]
        for backend, program in natives.items():
            run([self.bascc, kernel.source, "-o", program, *flags, backend], self.scratch)

        # Taking turns spreads any change in the machine's load over all of them.
        best = dict.fromkeys(["twin", *natives], float("inf"))
        for _ in range(self.runs):
            printed = set()
            for name in best:
                timing = run([self.scratch / name], self.scratch, f"{kernel.repeats}\n")
                best[name] = min(best[name], timing.processor)
                printed.add(output(self.scratch))
            if len(printed) > 1:
                sys.exit(f"{kernel.name} does not print what its twin prints")
        for name, command in interpreters.items():
            if (seconds := self.extrapolate(kernel, name, command)) is not None:
                best[name] = seconds
        return {name: seconds / best["twin"] for name, seconds in best.items() if name != "twin"}

    def extrapolate(self, kernel: Kernel, name: str, command: Command) -> float | None:
        """The time that `command` would take for all the repeats, from a run with fewer."""
        repeats = 1
        while True:
            seconds = run(command, self.scratch, f"{repeats}\n").processor
            if seconds >= INTERPRETER_SECONDS or repeats == kernel.repeats:
                break
            growth = min(max(1.5 * INTERPRETER_SECONDS / max(seconds, 0.001), 2), 30)
            repeats = min(int(repeats * growth), kernel.repeats)
        printed = output(self.scratch)
        run([self.scratch / "twin"], self.scratch, f"{repeats}\n")
        # Prompts and spacing differ between implementations. The result comes last.
        if printed.split()[-1:] != output(self.scratch).split()[-1:]:
            print(f"note: {name} gets another result for {kernel.name}", file=sys.stderr)
            return None
        return seconds * kernel.repeats / repeats


def figure(ratio: float | None) -> str:
    if ratio is None:
        return ""
    return f"{ratio:.2f}" if ratio < 10 else f"{ratio:,.0f}"
