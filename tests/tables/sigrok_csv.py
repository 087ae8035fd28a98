"""sigrok-cli's own CSV conversions of the public recordings give the expected levels.

Only the short recordings are converted, unless the first argument is "all".
"""

import json
import subprocess
import sys
import unittest

from harness import CAPTURES, Case, need_captures, need_programs

SHORT = ["ws281x_4ch_5mhz_snippet.sr", "12mhz_all_85.sr"]
OUTPUTS = ["csv", "csv:time=true", "csv:time=true:dedup=true:label=channel",
           "csv:label=off:trigger=true:value=;"]
TAKES_ALL = sys.argv[1:] == ["all"]


class Conversions(Case):
    def check(self, case, output):
        with open(self.folder / "capture.csv", "wb") as table:
            subprocess.run(["sigrok-cli", "-i", CAPTURES / case["file"], "-O", output],
                           stdout=table, check=True)
        report = self.report("capture.csv", *case["args"], status=None)
        levels = [chip["levels"] for chip in report["chips"]]
        if "words" in case:
            words = [sum(level << bit for bit, level in enumerate(chip)) for chip in levels]
            self.assertEqual([f"{word:08x}" for word in words], case["words"])
        else:
            self.assertEqual(b"".join(map(bytes, levels)).hex(), case["levels_hex"])
        if case["errors"] is not None:
            errors = {f["rule"] for f in report["findings"] if f["severity"] == "error"}
            self.assertEqual(errors, set(case["errors"]))

    def test_levels_and_errors_are_the_expected_ones(self):
        cases = json.loads((CAPTURES / "expected.json").read_text())
        cases = [case for case in cases if TAKES_ALL or case["file"] in SHORT]
        self.assertGreaterEqual(len(cases), len(SHORT))
        for case in cases:
            for output in OUTPUTS:
                with self.subTest(file=case["file"], output=output):
                    self.check(case, output)


if __name__ == "__main__":
    need_captures()
    need_programs("sigrok-cli")
    unittest.main(argv=sys.argv[:1])
