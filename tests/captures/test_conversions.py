"""sigrok-cli's own conversions of the recordings to VCD. With --all, the two long ones too."""

import subprocess
import sys
import unittest

import expected
import harness

SIZE_MAX = 10**9 if "--all" in sys.argv else 50_000


class Conversions(expected.Case):
    def test_a_conversion_gives_the_levels_and_errors_of_its_original(self):
        cases = [case for case in expected.cases()
                 if (harness.CAPTURES / case["file"]).stat().st_size < SIZE_MAX]
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case["file"]):
                path = self.folder / "converted.vcd"
                subprocess.run(["sigrok-cli", "-i", harness.CAPTURES / case["file"], "-O", "vcd", "-o", path], check=True)
                self.assert_case(case, path)


if __name__ == "__main__":
    harness.need_captures()
    harness.need_programs("sigrok-cli")
    unittest.main(argv=sys.argv[:1])
