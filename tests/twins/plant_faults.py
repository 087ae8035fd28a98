"""Shows that the random traffic reaches the twins: each fault of faults.txt must make a difference.

    plant_faults.py plant RTL_FOLDER OUTPUT_FOLDER    copies the twins, with every fault built in
    plant_faults.py run PROGRAM LAST_SEED             turns the faults on one at a time

The environment variable TWIN_FAULT chooses the fault by its line number, so one build serves all.
"""

import functools
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

SWITCH = ');\n  int fault = $c32("std::atoi(std::getenv(\\"TWIN_FAULT\\"))");\n'


class Fault(NamedTuple):
    line: int
    module: str
    scene: str
    quote: str
    wrong: str


def read_faults():
    lines = Path(__file__).with_name("faults.txt").read_text().splitlines()
    for number, line in enumerate(lines, 1):
        if line.startswith("[") and " => " not in line:
            module, scene = line.strip("[]").split()
        elif line and not line.startswith("#"):
            yield Fault(number, module, scene, *line.split(" => "))


def with_faults(text, faults):
    places = []
    for fault in faults:
        before, right, after = fault.quote.split("`")
        if text.count(before + right + after) != 1:
            sys.exit(f"faults.txt:{fault.line}: must quote exactly one place of {fault.module}.sv")
        places.append((text.index(before + right + after) + len(before), right, fault))
    for at, right, fault in sorted(places, reverse=True):
        choice = f"(fault == {fault.line} ? ({fault.wrong}) : ({right}))"
        text = text[:at] + choice + text[at + len(right):]
    return text.replace("\n);\n", "\n" + SWITCH, 1)


def plant(source, output):
    Path(output).mkdir(exist_ok=True)
    for path in Path(source).glob("*.sv"):
        faults = [fault for fault in read_faults() if fault.module == path.stem]
        (Path(output) / path.name).write_text(with_faults(path.read_text(), faults))


@functools.cache
def differs(program, seed, scene, fault_line):
    with tempfile.TemporaryDirectory() as scratch:
        done = subprocess.run([program, "random", str(seed), str(seed), scene], cwd=scratch, text=True,
                              env={**os.environ, "TWIN_FAULT": str(fault_line)}, capture_output=True)
    return "in the twin" in done.stdout


def catching_seed(program, last_seed, fault):
    """The first seed that differs with the fault, and agrees without it."""
    for seed in range(1, int(last_seed) + 1):
        if differs(program, seed, fault.scene, fault.line) and not differs(program, seed, fault.scene, 0):
            return seed
    return None


def run(program, last_seed):
    faults = list(read_faults())
    caught = 0
    for fault in faults:
        seed = catching_seed(program, last_seed, fault)
        caught += seed is not None
        verdict = f"seed {seed}" if seed else "MISSED"
        print(f"{verdict:8} {fault.module}: {fault.quote} => {fault.wrong}", flush=True)
    print(f"{caught} of {len(faults)} faults caught")
    sys.exit(caught != len(faults))


{"plant": plant, "run": run}[sys.argv[1]](*sys.argv[2:])
