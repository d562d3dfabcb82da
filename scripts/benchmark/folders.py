"""How long the programs in a folder take to build."""

from __future__ import annotations

import sys
from pathlib import Path
from statistics import median

from .builder import Builder
from .timing import Command, Failed, header, row

COLUMNS = ["programs", "median", "slowest", "which"]


def report_samples(builder: Builder, samples: Path) -> None:
    """A row for each dialect, over its samples and kernels."""
    header("build of samples", *COLUMNS)
    for dialect in sorted(folder.name for folder in (samples / "bench").iterdir()):
        sources = sorted(samples.glob(f"**/{dialect}/*.bas"))
        summarise(builder, dialect, sources, ["--dialect", dialect])


def report(builder: Builder, folders: list[Path], flags: Command) -> None:
    header("build of folder", *COLUMNS)
    for folder in (folder.resolve() for folder in folders):
        sources = sorted(path for path in folder.glob("*") if path.suffix.lower() == ".bas")
        summarise(builder, folder.name, sources, flags)


def summarise(builder: Builder, name: str, sources: list[Path], flags: Command) -> None:
    times = {}
    for source in sources:
        try:
            times[source.stem] = builder.build(source, flags).time
        except Failed:
            print(f"note: {source} does not build, and is left out", file=sys.stderr)
    if not times:
        sys.exit(f"no program in {name} builds")
    slowest = max(times, key=times.__getitem__)
    row(name, str(len(times)), f"{median(times.values()):.1f}", f"{times[slowest]:.1f}", slowest)
