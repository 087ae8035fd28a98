"""The SystemVerilog modules of cosim/hdl, through two testbenches that the build has made."""

import resource
import subprocess
import sys
import unittest

from harness import BUILD, SOURCE, Case

VERILATOR = sys.argv.pop()
ALL_CHIPS = BUILD / "tests/twins/hdl_testbench"
EXAMPLE = BUILD / "examples/fpga/fpga_example"

# Verilator ends a failed simulation with abort().
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


class Modules(Case):
    def simulate(self, *command, passes):
        done = subprocess.run(command, cwd=self.folder, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8", timeout=120)
        self.assertEqual(done.returncode == 0, passes, done.stdout)
        return done.stdout

    def test_every_chip_answers_its_testbench(self):
        self.assertIn("all expectations met", self.simulate(ALL_CHIPS, passes=True))

    def test_an_error_fails_the_run_after_every_report_and_waveform(self):
        output = self.simulate(ALL_CHIPS, "+long-pulse", passes=False)
        self.assertIn("all expectations met", output)
        self.assertIn("rz.high-time", output)  # over by a quarter of a nanosecond
        for instance in "small_matrix", "matrix", "channels", "chain", "pixel":
            self.assertIn(f"hdl_testbench.{instance}\n", output)
        self.assertTrue((self.folder / "two words.vcd").exists())

    def test_a_failed_check_keeps_the_waveform(self):
        output = self.simulate(ALL_CHIPS, "+failed-check", passes=False)
        self.assertIn("matrix at 1.500 us: 100% wrong", output)
        self.assertIn("all expectations met", output)
        self.assertTrue((self.folder / "two words.vcd").exists())

    def test_a_wrong_name_stops_the_run_and_leaves_no_file(self):
        self.assertIn("GRID9.SEG1", self.simulate(ALL_CHIPS, "+wrong-led", passes=False))
        self.assertIn("i2c.low-short", self.simulate(ALL_CHIPS, "+wrong-rule", passes=False))
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_example_saves_a_waveform_that_replays_to_its_picture(self):
        # 30 mA x 255 / (278 x 8)
        self.assertIn("GRID8.SEG16 draws 3.44 mA", self.simulate(EXAMPLE, passes=True))
        report = self.report("tm2665.vcd", "--chip", "tm2665", "--strict")
        self.assertEqual(report["chips"][0]["levels"], list(range(1, 256, 2)))

    def test_a_design_needs_no_time_scale(self):
        self.write("top.v", "module top(input din);\n  tmsim_tm3130 chain(.din(din));\nendmodule\n")
        self.simulate(VERILATOR, "--lint-only", "-Wall", "-y", SOURCE / "cosim/hdl", "top.v", passes=True)


unittest.main()
