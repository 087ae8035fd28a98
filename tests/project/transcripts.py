"""Runs one page of the manual against the installed tmsim.

A block opened with "```LANGUAGE file=NAME" is saved as NAME. In a "```console" block, each "$ "
line is run, and what follows it must be its output: "..." stands for any lines, and a command shown
without output is not compared. It must end with status 0, unless "$ echo $?" shows another.
"""

import re
import shutil
import sys
import tempfile
from pathlib import Path

from harness import SOURCE
from outside import PREFIX, shell


def commands(block):
    steps = []
    for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, output = re.fullmatch(r"((?:[^\n]*\\\n)*[^\n]*)\n(.*)", entry, re.DOTALL).groups()
        if command == "echo $?":
            steps[-1][2] = int(output)
        else:
            steps.append([command, output, 0])
    return steps


def matches(shown, actual):
    lines = [line.rstrip() for line in shown.rstrip().split("\n")]
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + r" *\n" for line in lines)
    return not shown.strip() or re.fullmatch(pattern, actual.rstrip() + "\n") is not None


def run_page(page, folder):
    failures = 0
    for info, block in re.findall(r"^```([^\n]*)\n(.*?)^```$", page.read_text(), re.DOTALL | re.MULTILINE):
        if " file=" in info:
            path = folder / info.split(" file=")[1]
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(block)
        for command, shown, status in commands(block) if info == "console" else []:
            done = shell(command, folder, PREFIX)
            if done.returncode != status or not matches(shown, done.stdout):
                failures += 1
                print(f"$ {command}\nThe page shows, with status {status}:\n{shown}"
                      f"It gives, with status {done.returncode}:\n{done.stdout}")
    return failures


with tempfile.TemporaryDirectory() as scratch:
    for name in ("examples", "vectors"):
        shutil.copytree(PREFIX / "share/tmsim" / name, Path(scratch, name))
    sys.exit(1 if run_page(SOURCE / sys.argv[1], Path(scratch)) else 0)
