"""Builds a firmware from a few lines of C, runs it, and reads back its prints and its edges."""

import json
import re
import subprocess
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import harness

harness.need_programs("avr-gcc")
if not (harness.BUILD / "bin" / "tmsim-avr").exists():
    harness.skip("tmsim-avr was not built")

CYCLE_PS = 62500  # at 16 MHz
UNITS_PS = {"ps": 1, "ns": 10**3, "us": 10**6, "ms": 10**9, "s": 10**12}


def gaps(edges):
    """The cycles from each edge to the next."""
    return [after[0] - before[0] for before, after in zip(edges, edges[1:])]


def level_at(edges, cycle):
    return [level for when, level in edges if when <= cycle][-1]


@dataclass
class Run:
    report: dict
    prints: str
    vcd: Path

    @property
    def shown(self):
        return [int(line, 16) for line in self.prints.split()]

    @property
    def rules(self):
        return [f["rule"] for f in self.report["findings"] if f["severity"] != "note"]

    @property
    def remarks(self):
        return " ".join(remark["message"] for remark in self.report["remarks"])

    @property
    def levels(self):
        return self.report["chips"][0]["levels"]

    def edges(self, pin, cycle_ps=CYCLE_PS):
        """(cycle, level) for each change after time 0, on the first signal of this name."""
        head, body = self.vcd.read_text().split("$enddefinitions")
        count, unit = re.search(r"\$timescale\s+(\d+)\s*(\w+)", head).groups()
        code = re.search(rf"\$var \w+ 1 (\S+) {pin} ", head)[1]
        time_ps, found = 0, []
        for word in body.split():
            if word[0] == "#":
                time_ps = int(word[1:]) * int(count) * UNITS_PS[unit]
            elif word[1:] == code and time_ps > 0:
                found.append((Fraction(time_ps, cycle_ps), int(word[0])))
        return found

    def pulses(self, pin, level, **options):
        """The edges from the first one to this level."""
        edges = self.edges(pin, **options)
        return edges[[each for _, each in edges].index(level):]


class Case(harness.Case):
    def build(self, main, extra="", mcu="atmega328p", name="fw.elf", flags=()):
        self.write("fw.c", f"{extra}\nint main(void) {{\n{main}\nreturn 0;\n}}\n")
        subprocess.run(["avr-gcc", f"-mmcu={mcu}", "-DF_CPU=16000000UL", "-Os", *flags, "-include",
                        Path(__file__).with_name("firmware.h"), "fw.c", "-o", name],
                       cwd=self.folder, check=True)
        return self.folder / name

    def start(self, firmware, chip, *options, mcu="atmega328p", clock="16MHz", until="10ms",
              status=None):
        return self.tmsim("run", firmware, "--mcu", mcu, "--clock", clock, "--chip", chip,
                          "--until", until, *options, status=status)

    def play(self, firmware, chip, *pins, **settings):
        options = [word for pin in pins for word in ("--pin", pin)]
        done = self.start(firmware, chip, "--json", "--vcd", "pins.vcd", *options, **settings)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return Run(json.loads(done.stdout), done.stderr, self.folder / "pins.vcd")

    def run_main(self, main, chip, *pins, extra="", mcu="atmega328p", **settings):
        return self.play(self.build(main, extra, mcu), chip, *pins, mcu=mcu, **settings)

    def refusal(self, firmware, chip="tm3130", *options, **settings):
        done = self.start(firmware, chip, *options, status=2, **settings)
        self.assertEqual(done.stdout, "")
        return done.stderr
