"""Bad input ends with status 2, the place and the cause, in 64 MB of memory."""

import gzip
import math
import random
import struct
import unittest
import zipfile

import waves

SCL, SDA = waves.clocked()
BUS = {"SCL": SCL, "SDA": SDA}
HEADER = "$timescale 1ns $end\n$var wire 1 ! DIN $end\n$enddefinitions $end\n#0 0!\n"


class Refusals(waves.Case):
    def assert_refused(self, content, pattern, chip="tm3130"):
        with self.subTest(pattern):
            self.assertRegex(self.text(content, chip, status=2, preexec_fn=waves.cap_memory), pattern)

    def test_what_is_no_capture(self):
        self.assert_refused(b"", "capture: the input is empty")
        self.assert_refused("Dear diary, the LEDs are dark.\n", "no capture")
        self.assert_refused(random.Random(1).randbytes(5000), "no capture")
        self.assert_refused(bytes(5000), "no capture")
        self.assert_refused(waves.archive({"notes.txt": "hello"}), "no capture")
        self.assert_refused(waves.archive({"meta.json": "{}"}), "Export Data")
        self.assertIn("folder", self.tmsim("run", ".", "--chip", "tm3130", status=2).stderr)
        self.assertIn("gone.sr", self.tmsim("info", "gone.sr", status=2).stderr)

    def test_a_script_with_a_typing_error_reaches_the_script_reader(self):
        done = self.tmsim("run", "-", input="# a test\nchpi tm2665\n", status=2)
        self.assertRegex(done.stderr, r":2:1: .*'chip'")

    def test_faults_in_a_dump_give_their_line(self):
        self.assert_refused(HEADER + "#20 1!\n#10 0!\n#30\n", "capture:6: time runs backwards")
        self.assert_refused(HEADER + "#20\n#10", "capture:6: time runs backwards")
        self.assert_refused(HEADER + "#9000000000000000 1!\n", "capture:5: .*overflows")
        self.assert_refused(HEADER + "#" + "9" * 30 + "\n", "capture:5: .*overflows")
        self.assert_refused(HEADER + "#-5\n1!\n", "capture:5: time runs backwards: #-5 comes after #0")
        self.assert_refused(HEADER.replace("#0", "#-7") + "#-9\n1!\n", "capture:5: .*#-9 comes after #-7")
        self.assert_refused(HEADER + "#1:\n1!\n", "capture:5: '#1:' is not a time")
        self.assert_refused(HEADER + "#5\n1?\n#6\n", "capture:6: .*no \\$var declares")
        self.assert_refused(HEADER + "#5\n7!\n#6\n", "capture:6: '7!' is neither")
        self.assert_refused(HEADER + "#5\nb2 !\n#6\n", "capture:6: '2' is not a binary")
        self.assert_refused(HEADER + HEADER, "capture:6: .*two dumps")
        self.assert_refused(HEADER.replace("1ns", "1 furlong"), "capture:1: .*no timescale")
        self.assert_refused(HEADER[:30], "ends inside its header")

    def test_limits_of_a_dump(self):
        self.assert_refused(HEADER + "b" + "0" * (3 << 20) + " !\n", "capture:5: .*limit of 1024 KiB")
        self.assert_refused("$scope module m $end\n" * 300 + HEADER, "limit of 256")
        self.assert_refused(HEADER.replace("DIN", "D" * 5000), "limit of 4096")
        self.assert_refused(HEADER.replace("wire 1", "wire 4000000000"), "limit of 1048576")

    def test_broken_archives(self):
        members = waves.sr_members(BUS, chunk=None)
        whole = waves.archive(members)
        self.assert_refused(whole[:len(whole) // 2], "archive is broken")
        for method in zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED:
            content = bytearray(waves.archive(members, method))
            crc = struct.pack("<I", zipfile.crc32(members["logic-1"]))
            self.assert_refused(content.replace(crc, b"\1\2\3\4"), "broken in logic-1: CRC", "tm2665")
            content[content.index(b"PK\1\2") - 30] ^= 0x55
            self.assert_refused(content, "broken in logic-1", "tm2665")
        members = waves.sr_members(BUS)
        del members["logic-1-2"]
        self.assert_refused(waves.archive(members), "'logic-1-2' are missing")
        self.assert_refused(gzip.compress(waves.vcd(BUS).encode())[:-20], "gzip data is broken")

    def test_broken_directories(self):
        whole = waves.sr(BUS)
        record = whole.index(b"PK\1\2", whole.index(b"PK\1\2") + 1)  # of "metadata"
        for at, patch, place in [(len(whole) - 4, b"\x7F", "its directory"), (record, b"QK", "its directory"),
                                 (record + 8, b"\1", "metadata"), (record + 20, b"\5", "metadata"),
                                 (record + 24, b"\5", "metadata"), (record + 42, b"\1", "metadata")]:
            self.assert_refused(whole[:at] + patch + whole[at + len(patch):], "is broken in " + place)

    def test_limits_of_a_table(self):
        self.assert_refused("Time [s],A\n0,0\n1e-6,1\n" + "0" * (3 << 20), "capture:4: .*limit of 1024 KiB")
        self.assert_refused("Time [s]" + ",A" * 300 + "\n0" + ",0" * 300 + "\n", "limit of 256 columns")

    def test_a_small_gzip_of_an_endless_word_stops_at_the_limit(self):
        self.assert_refused(gzip.compress(HEADER.encode()) + gzip.compress(b"1" * (1 << 20)) * 1000, "limit of 1024 KiB")

    def test_bad_descriptions_in_archives(self):
        members = waves.sr_members(BUS)
        for old, new, cause in [("unitsize=1", "unitsize=0", "unitsize"), ("4 MHz", "fast", "samplerate"),
                                ("probe", "#", "no channels"), ("probe1", "probe0", "no bit"),
                                ("[global]", "#" * 300_000, "limit of 256 KiB")]:
            changed = {**members, "metadata": members["metadata"].replace(old, new)}
            self.assert_refused(waves.archive(changed), cause)

    def test_an_archive_that_would_unpack_too_far_is_refused_unread(self):
        members = waves.sr_members(BUS, chunk=401)
        content = waves.archive(members).replace(struct.pack("<I", 401), struct.pack("<I", 0xFFFF0000))
        self.assert_refused(content, "limit of 64 GiB")

    def test_faults_in_a_saleae_export_give_their_byte(self):
        content = waves.saleae(waves.rz(), 900_000)
        self.assert_refused(content[:30], "ends inside its header")
        for time, cause in (-1, "time runs backwards"), (9, "an edge lies after"), (math.nan, ""):
            self.assert_refused(content[:60] + struct.pack("<d", time) + content[68:],
                                "at byte 60: " + cause)
        self.assert_refused(content[:28] + struct.pack("<d", 1e30) + content[36:], "overflows")
        self.assert_refused(content[:12] + b"\1" + content[13:], "analogue")


if __name__ == "__main__":
    unittest.main()
