"""Runs a command and times it."""

from __future__ import annotations

import os
import resource
import subprocess
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


class Failed(Exception):
    """A command ended with an error."""


@dataclass(frozen=True)
class Timing:
    """Seconds on the clock, and seconds of processor time with those of child processes."""

    wall: float
    processor: float


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(
    command: Command, scratch: Path, given: str = "", variables: Mapping[str, str] | None = None
) -> Timing:
    """Runs `command` in `scratch` with `given` as its input. See `output` for what it printed."""
    environment = {**os.environ, **(variables or {})}
    (scratch / "input").write_text(given, encoding="utf-8")
    with (scratch / "input").open("rb") as source, (scratch / "output").open("wb") as sink:
        wall, processor = time.perf_counter(), processor_time()
        done = subprocess.run(
            command,
            cwd=scratch,
            env=environment,
            stdin=source,
            stdout=sink,
            stderr=subprocess.PIPE,
            check=False,
        )
        timing = Timing(time.perf_counter() - wall, processor_time() - processor)
    if done.returncode != 0:
        raise Failed(
            f"{' '.join(map(str, command))} failed:\n{done.stderr.decode(errors='replace')}"
        )
    return timing


def output(scratch: Path) -> bytes:
    """What the last command in `scratch` printed."""
    return (scratch / "output").read_bytes()


def row(*cells: str) -> None:
    """Prints a row of a Markdown table."""
    print(
        f"| {cells[0]:<24} | " + " | ".join(f"{cell:>8}" for cell in cells[1:]) + " |", flush=True
    )


def header(*cells: str) -> None:
    print()
    row(*cells)
    row("---", *["---:"] * (len(cells) - 1))
