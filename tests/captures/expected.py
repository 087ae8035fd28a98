"""The cases that come with the public recordings."""

import json

import harness
import waves


def cases():
    return json.loads((harness.CAPTURES / "expected.json").read_text())


class Case(waves.Case):
    def assert_case(self, case, path):
        report = self.report(path, *case["args"], status=None)
        if "levels_hex" in case:
            levels = bytes(level for chip in report["chips"] for level in chip["levels"])
            self.assertEqual(levels.hex(), case["levels_hex"])
        else:
            self.assertEqual([f"{waves.word_of(chip):08x}" for chip in report["chips"]], case["words"])
        if case["errors"] is not None:
            self.assertEqual(waves.errors_of(report), sorted(case["errors"]))
