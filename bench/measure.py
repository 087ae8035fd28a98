"""Running and timing programs, and the rows that result."""

import os
import shutil
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]
ROUNDS = 15
BUDGET_S = 4.0


class Missing(Exception):
    """A peer or a recording is not here, so the row is skipped."""


class WrongAnswer(Exception):
    """A program's result is wrong, so its time means nothing."""


@dataclass(frozen=True)
class Place:
    build: Path
    captures: Path
    scratch: Path

    @property
    def tmsim(self) -> Path:
        return self.build / "bin/tmsim"


@dataclass(frozen=True)
class Run:
    output: str
    wall_s: float

    def figure(self, name: str) -> str:
        """The value of a line "name value" that the program printed."""
        return dict(line.split() for line in self.output.splitlines() if line.count(" ") == 1)[name]

    @property
    def seconds(self) -> float:
        """A program that times its own work prints cpu_s. Of the others, all counts."""
        return float(self.figure("cpu_s")) if "\ncpu_s " in self.output else self.wall_s


@dataclass(frozen=True)
class Row:
    work: str
    against: str
    ours: str
    theirs: str
    result: str
    goal: str
    is_met: bool


def check(holds: bool, what: str) -> None:
    if not holds:
        raise WrongAnswer(what)


def run(command: Command) -> Run:
    program = shutil.which(command[0])
    if not program:
        raise Missing(f"{command[0]} is not installed or was not built")
    environment = {**os.environ, "SYSTEMC_DISABLE_COPYRIGHT_MESSAGE": "1"}
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        # The leanest way to start a program, as some of them take only milliseconds.
        streams = [(os.POSIX_SPAWN_DUP2, output.fileno(), 1), (os.POSIX_SPAWN_DUP2, errors.fileno(), 2)]
        start_s = time.perf_counter()
        _, status = os.waitpid(os.posix_spawn(program, command, environment, file_actions=streams), 0)
        wall_s = time.perf_counter() - start_s
        output.seek(0)
        errors.seek(0)
        check(status == 0, f"{command[0]} failed: {errors.read(500).decode()}")
        return Run(output.read().decode(), wall_s)


def race(*commands: Command) -> list[Run]:
    """The best run of each. They take turns, and one that has used its budget drops out."""
    runs: list[list[Run]] = [[] for _ in commands]
    for _ in range(ROUNDS):
        for command, past in zip(commands, runs):
            if sum(each.wall_s for each in past) < BUDGET_S:
                past.append(run(command))
    return [min(past, key=lambda each: each.seconds) for past in runs]


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def times(ratio: float) -> str:
    return f"{ratio:,.0f}x" if ratio >= 10 else f"{ratio:.2f}x"


def faster(work: str, against: str, ours: Run, theirs: Run, goal: float) -> Row:
    ratio = theirs.seconds / ours.seconds
    return Row(work, against, duration(ours.seconds), duration(theirs.seconds),
               f"{times(ratio)} faster", f"{goal:g}x or more", ratio >= goal)


def within(work: str, against: str, ours: Run, theirs: Run, goal: float) -> Row:
    ratio = ours.seconds / theirs.seconds
    return Row(work, against, duration(ours.seconds), duration(theirs.seconds),
               f"{times(ratio)} its time", f"{goal:g}x or less", ratio <= goal)
