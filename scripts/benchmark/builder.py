"""Runs bascc and measures it, in units of the time that `cc -O2` takes over a C hello world."""

from __future__ import annotations

import shutil
from dataclasses import dataclass
from pathlib import Path

from .timing import Command, output, run

HELLO_C = '#include <stdio.h>\nint main(void) { puts("HELLO"); }\n'

# Runs a command and prints the peak memory, in KB, of the largest process in it. A child inherits
# the figure of the process that starts it, so that process has to be far smaller than Python.
PEAK_C = """\
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
int main(int argc, char **argv) {
    struct rusage usage;
    int status;
    if (fork() == 0) return execv(argv[1], argv + 1);
    wait3(&status, 0, &usage);
    printf("\\n%ld\\n", usage.ru_maxrss);
    return status != 0;
}
"""


@dataclass(frozen=True)
class Cost:
    """Time on the clock in units, and peak memory in KB."""

    time: float
    memory: int


class Builder:
    def __init__(self, bascc: Path, runs: int, scratch: Path) -> None:
        self.bascc, self.runs, self.scratch = bascc, runs, scratch
        self.cache = scratch / "cache"
        run(["cc", "-o", "peak", self.source(PEAK_C, "peak.c")], scratch)
        hello: Command = ["cc", "-O2", "-o", "hello-c", self.source(HELLO_C, "hello.c")]
        self.unit = min(run(hello, scratch).wall for _ in range(4 * runs))

    def source(self, text: str, name: str = "program.bas") -> Path:
        (self.scratch / name).write_text(text, encoding="utf-8")
        return self.scratch / name

    def cost(self, command: Command, given: str = "") -> Cost:
        """One run of `command`, with the cache as the last one left it."""
        variables = {"XDG_CACHE_HOME": str(self.cache)}
        seconds = run(["./peak", *command], self.scratch, given, variables).wall
        return Cost(seconds / self.unit, int(output(self.scratch).split()[-1]))

    def cold(self, arguments: Command, tries: int | None = None) -> Cost:
        """The quickest of several runs of bascc, each with an empty cache."""
        costs = []
        for _ in range(tries or self.runs):
            shutil.rmtree(self.cache, ignore_errors=True)
            costs.append(self.cost([self.bascc, *arguments]))
        return min(costs, key=lambda cost: cost.time)

    def build(self, source: Path, flags: Command = (), tries: int | None = None) -> Cost:
        return self.cold([source, "-o", "program", *flags], tries)
