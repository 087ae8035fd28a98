"""Commands, options, suggestions and exit status."""

import shutil
import subprocess
import unittest

from harness import TMSIM, Case
from samples import LIT, LOW_SHORT


class Usage(Case):
    def setUp(self):
        super().setUp()
        self.write("a.stim", LIT)

    def refused(self, *args):
        done = self.tmsim(*args, status=2)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def test_a_mistyped_name_gets_the_nearest(self):
        for args, nearest in [
            (["rnu"], "run"),
            (["a.stim"], "tmsim run a.stim"),
            (["run", "a.stim", "--untill", "1s"], "--until"),
            (["run", "a.stim", "-json"], "--json"),
            (["run", "a.stim", "--chip", "tm2656"], "tm2665"),
            (["run", "a.stim", "--chip", "tm3130:cuont=2"], "count"),
            (["run", "a.stim", "--allow", "i2c.lowshort"], "i2c.low-short"),
            (["run", "a.stim", "--vcd", "o.vcd", "--vcd-signals", "SDA,GIRD1"], "GRID1"),
            (["test", "a.stim", "--updaet"], "--update"),
            (["chips", "tm3310"], "tm3130"),
            (["explain", "rz.gpa"], "rz.gap"),
            (["explain", "--markdwon"], "--markdown"),
        ]:
            with self.subTest(args):
                self.assertIn(f"Did you mean '{nearest}'?", self.refused(*args))

    def test_a_bad_command_line_names_its_cause(self):
        self.write("bare.stim", "wait 1ms\n")
        for args, cause in [
            ([], "Usage"),
            (["run"], "needs an input"),
            (["run", "a.stim", "b.stim"], "one input"),
            (["run", "absent.vcd"], "absent.vcd"),
            (["run", "bare.stim"], "--chip TYPE"),
            (["run", "a.stim", "--until"], "--until TIME"),
            (["run", "a.stim", "--vcd", "--json"], "--vcd OUT"),
            (["run", "a.stim", "--until", "5"], "--until: '5' is not a time"),
            (["run", "a.stim", "--json=1"], "takes no value"),
            (["run", "a.stim", "--pin", "SCL"], "PIN=CHANNEL"),
            (["run", "a.stim", "--resolution", "0"], "--resolution"),
            (["run", "a.stim", "--vcd-to", "1ms"], "need --vcd"),
            (["run", "a.stim", "--mcu", "atmega328p"], "firmware"),
            (["run", "a.stim", "--init", "absent.stim"], "--init"),
            (["run", "a.stim", "--json", "--vcd", "-"], "standard output"),
            (["test", "a.stim", "--shard", "3/2"], "I/N"),
            (["test", "a.stim", "--shard", "0/2"], "I/N"),
        ]:
            with self.subTest(args):
                self.assertIn(cause, self.refused(*args))

    def test_a_name_cannot_steer_the_terminal(self):
        self.assertNotIn("\x1b", self.refused("run", "\x1b[2Jx"))

    def test_errors_fail_unless_allowed(self):
        self.write("a.stim", LOW_SHORT)
        self.tmsim("run", "a.stim", status=1)
        self.tmsim("run", "a.stim", "--allow", "i2c.low-short")

    def test_warnings_fail_only_under_strict(self):
        self.write("a.stim", LIT.replace("write 0x82\n", ""))
        self.assertIn("warning[chip.dark]", self.tmsim("run", "a.stim").stdout)
        self.tmsim("run", "a.stim", "--strict", status=1)
        self.tmsim("run", "a.stim", "--strict", "--allow=chip.dark")

    def test_until_cuts_or_extends_the_run(self):
        self.assertEqual(self.report("a.stim", "--until", "20µs")["end_ns"], 20_000)
        self.assertEqual(self.report("--until=1h", "a.stim")["end_ns"], 3600 * 10**9)

    def test_standard_input_is_an_input(self):
        self.assertEqual(self.report("-", input=LIT)["chips"][0]["levels"], [128] * 128)

    def test_init_sets_the_chip_up_before_time_zero(self):
        self.write("late.stim", "write 0x3F 7*128\nwait until 4ms\n")
        report = self.report("late.stim", "--init", "a.stim", "--chip", "tm2665")
        self.assertEqual((report["end_ns"], len(report["chips"])), (4_000_000, 1))
        self.assertAlmostEqual(report["chips"][0]["duty"][0], 7 / (278 * 8))

    def test_a_failed_expectation_in_init_fails_the_run(self):
        self.write("init.stim", LIT + "expect GRID1.SEG1 level 1\n")
        self.assertIn("init.stim:6", self.tmsim("run", "a.stim", "--init", "init.stim", status=1).stdout)

    def test_a_missing_program_names_its_package(self):
        alone = shutil.copy(TMSIM, self.folder)
        self.write("fw.hex", ":020000000C945E\n:00000001FF\n")
        for args, package in [(["view", "a.stim"], "libsdl2-dev"), (["run", "fw.hex"], "libsimavr-dev")]:
            done = subprocess.run([alone, *args], cwd=self.folder, capture_output=True, text=True, timeout=60)
            self.assertEqual(done.returncode, 2)
            self.assertIn(package, done.stderr)

    def test_arguments_reach_the_program_beside(self):
        alone = shutil.copy(TMSIM, self.folder)
        self.write("fw.hex", ":020000000C945E\n:00000001FF\n")
        for name in ("tmsim-view", "tmsim-avr"):
            self.write(name, '#!/bin/sh\necho "$@"\n').chmod(0o755)
        for args, passed in [("render a.stim -o x.png", "render a.stim -o x.png"),
                             ("run --own 1 fw.hex --json", "--own 1 fw.hex --json")]:
            echoed = subprocess.check_output([alone, *args.split()], cwd=self.folder, text=True, timeout=60)
            self.assertEqual(echoed.strip(), passed)

    def test_help_has_examples(self):
        self.assertRegex(self.tmsim("--version").stdout, r"^tmsim \d+\.\d+\.\d+\n$")
        for command in ("run", "test", "chips", "explain"):
            self.assertIn(f"  {command} ", self.tmsim("--help").stdout)
            self.assertIn(f"Examples:\n  tmsim {command}", self.tmsim(command, "--help").stdout)
            self.assertEqual(self.tmsim("help", command).stdout, self.tmsim(command, "-h").stdout)

    def test_chips_gives_pins_options_and_registers(self):
        self.assertIn("tm512bce", self.tmsim("chips").stdout)
        text = self.tmsim("chips", "TM2665").stdout
        for part in ("0x3C", "SEG1-SEG16", "GRID1-GRID8", "vdd", "GR_N"):
            self.assertIn(part, text)

    def test_every_listed_rule_is_explained(self):
        rules = [line.split()[0] for line in self.tmsim("explain").stdout.splitlines() if line[:1].isalpha()]
        self.assertIn("dmx.polarity", rules)
        page = self.tmsim("explain", "--markdown").stdout
        for rule in rules:
            self.assertIn(f"\n## {rule}\n", page)
        self.assertRegex(self.tmsim("explain", "dmx.break-short").stdout, r"Limit\n.*88 µs")


if __name__ == "__main__":
    unittest.main()
