"""STM32 firmware as a command."""

import sys
import unittest

from harness import BUILD
from runner_case import RunnerCase

CUBE = sys.argv.pop(1)


class Stm32Runner(RunnerCase):
    def test_example_drives_three_buses_without_a_finding(self):
        report = self.report_of(BUILD / "bin/example_stm32", "--chip=tm19312", "--chip=tm3130:count=2",
                                "--chip=tm512bce", "--until=370ms", "--strict")
        # A step takes 35 ms: 4 for the DMX packet and HAL_Delay(30)'s 31. This is the eleventh.
        lamp, near, far, pixel = (chip["levels"] for chip in report["chips"])
        self.assertEqual((lamp[0], near.index(1), sum(far), pixel), (33, 10, 0, [40, 0, 215]))
        self.assertEqual(report["findings"], [])

    def test_a_faster_core_spoils_the_pulses(self):
        report = self.report_of(BUILD / "bin/example_stm32", "--chip=tm3130", "--chip=tm19312",
                                "--clock=168MHz", "--until=20ms", status=1)
        self.assertIn("rz.high-time", [finding["rule"] for finding in report["findings"]])

    def test_an_empty_loop_ends_and_printf_leaves_the_json_alone(self):
        done = self.run_program(CUBE, "--chip=tm2665", "--clock=168MHz", "--json")
        self.assertEqual(done.stderr, "APB1 at 42000000 Hz\n")
        self.assertRegex(done.stdout, r'"end_ns":\s*10000000000\b')
        self.assertIn("spins without waiting", done.stdout)


if __name__ == "__main__":
    unittest.main()
