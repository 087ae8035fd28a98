"""Captures larger than the memory that they are given."""

import unittest
import zipfile

import waves
from waves import CAP, cap_memory


class Streaming(waves.Case):
    def assert_plays(self, path, **options):
        report = self.report(path, "--chip", "tm3130", preexec_fn=cap_memory, **options)
        self.assertEqual(waves.word_of(report["chips"][0]), waves.WORD)

    def test_a_dump_through_a_pipe(self):
        head, body = waves.vcd({"D0": waves.rz()}).split("#0\n")
        wide = "$var wire 4000 w memory $end\n"
        self.assert_plays("-", input=wide + head + "#0\n" + f"b{'0' * 4000} w\n" * (CAP // 4000) + body)

    def test_a_session(self):
        members = waves.sr_members({"D0": waves.rz(), "D1": waves.idle()}, "20 MHz", 50, chunk=None)
        with zipfile.ZipFile(self.folder / "long.sr", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
            file.writestr("metadata", members["metadata"])
            file.writestr("logic-1", bytes(CAP + 12345) + members["logic-1"])
        self.assert_plays("long.sr")


if __name__ == "__main__":
    unittest.main()
