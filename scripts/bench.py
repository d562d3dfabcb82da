#!/usr/bin/env python3
"""Measures bascc against plain C. Every figure is a ratio of two times taken in the same run."""

from __future__ import annotations

import argparse
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmark import builds, chart, folders, kernels
from benchmark.builder import Builder
from benchmark.timing import Failed

ROOT = Path(__file__).resolve().parent.parent


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=["kernels", "builds"], help="default: both")
    parser.add_argument("--bascc", type=Path, help="the compiler (default: a fresh release build)")
    parser.add_argument(
        "--folder",
        type=Path,
        default=ROOT / "samples" / "bench",
        help="holds DIALECT/NAME.{bas,c,in} (default: samples/bench)",
    )
    parser.add_argument("--only", default="", help="just the kernels whose DIALECT/NAME has this")
    parser.add_argument("--backends", default="c,rust,interp", help="default: %(default)s")
    parser.add_argument("--runs", type=int, default=5, help="take the best of this many")
    parser.add_argument(
        "--other",
        action="append",
        default=[],
        nargs=3,
        metavar=("NAME", "DIALECT", "COMMAND"),
        help="add a column for a command that runs the program {}; a NAME may repeat",
    )
    parser.add_argument("--chart", type=Path, help="draw the native back ends into this SVG file")
    parser.add_argument(
        "--programs",
        action="append",
        default=[],
        type=Path,
        metavar="FOLDER",
        help="time the build of each .bas file in this folder, in place of the usual builds",
    )
    parser.add_argument("--flags", default="", help="for those builds, as in --flags='-O1'")
    return parser.parse_args()


def release_build() -> Path:
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    return ROOT / "target" / "release" / "bascc"


def main() -> int:
    options = arguments()
    bascc = (options.bascc or release_build()).resolve()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        if options.part != "builds":
            chosen = [k for k in kernels.find(options.folder) if options.only in k.name]
            if not chosen:
                sys.exit(f"no kernels in {options.folder}")
            others = [kernels.Other(*other) for other in options.other]
            bench = kernels.Bench(bascc, options.backends.split(","), others, options.runs, scratch)
            ratios = bench.report(chosen)
            if options.chart:
                options.chart.write_text(chart.draw(ratios), encoding="utf-8")
        if options.part != "kernels":
            builder = Builder(bascc, options.runs, scratch)
            if options.programs:
                folders.report(builder, options.programs, shlex.split(options.flags))
            else:
                folders.report_samples(builder, ROOT / "samples")
                builds.report(builder)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Failed as failure:
        sys.exit(str(failure))
