"""One transfer, saved in every form, gives one result."""

import gzip
import json
import re
import subprocess
import unittest
import zipfile

import waves
from harness import TMSIM

SCL, SDA = waves.clocked()
BUS = {"SCL": SCL, "SDA": SDA}
END = waves.end_of(BUS)
VCD = waves.vcd(BUS)


class Formats(waves.Case):
    def assert_same(self, report):
        self.assert_levels(report)
        self.assertEqual(report["end_ns"], END)

    def test_every_file_format_gives_the_same_levels_and_length(self):
        forms = {
            "VCD": VCD,
            "VCD with a BOM and CRLF": "\ufeff" + VCD.replace("\n", "\r\n"),
            "VCD with CR": VCD.replace("\n", "\r"),
            "VCD without a last newline": VCD.rstrip(),
            "VCD on one line": VCD.replace("\n", " "),
            "VCD in capitals": VCD.upper(),
            "VCD under a title": "Bench 3, second try\n\n" + VCD,
            "VCD with negative times": re.sub(r"#(\d+)", lambda time: f"#{int(time[1]) - 70_000}", VCD),
            "VCD in UTF-16": VCD.encode("utf-16"),
            "VCD in UTF-16 without a mark": VCD.encode("utf-16-be"),
            "VCD, gzipped": gzip.compress(VCD.encode()),
            "VCD in two gzip members": b"".join(gzip.compress(part.encode())
                                                for part in (VCD[:999], VCD[999:])),
            "sr 1": waves.sr(BUS, chunk=None),
            "sr 2": waves.sr(BUS),
            "sr, stored": waves.archive(waves.sr_members(BUS), zipfile.ZIP_STORED),
            "sr, gzipped": gzip.compress(waves.sr(BUS)),
            "sr, zipped into a pipe": waves.streamed_archive(waves.sr_members(BUS)),
            "sr, Zip64": waves.zip64_archive(waves.sr_members(BUS)),
            "sr with a long comment": waves.sr(BUS)[:-2] + b"\x00\xF0" + b"c" * 0xF000,
            "sr, 2 bytes a sample": waves.sr(BUS, unit=2, bits=[15, 0]),
            "sr, both lines in the second byte": waves.sr(BUS, unit=2, bits=[9, 12], chunk=None),
            "sr, samples split between members": waves.sr(BUS, unit=3, bits=[17, 9]),
            "sr, analogue": waves.analogue_sr(BUS),
            "dsl 1": waves.dsl(BUS, version=1),
            "dsl 3": waves.dsl(BUS),
        }
        for name, content in forms.items():
            with self.subTest(name):
                self.assert_same(self.play(content, "tm2665"))

    def test_a_saleae_folder_gives_the_same(self):
        for version in 0, 1:
            with self.subTest(version):
                self.assert_same(self.report(self.saleae_folder(BUS, version=version),
                                             "--chip", "tm2665"))

    def test_one_saleae_file_drives_a_one_wire_bus(self):
        report = self.play(waves.saleae(waves.rz(), 900_000), "tm3130")
        self.assertEqual(waves.word_of(report["chips"][0]), waves.WORD)

    def test_a_pipe_is_read_like_a_file(self):
        unnamed = {"D0": SDA, "D1": SCL}
        padding = "$comment " + "longer than what is kept in memory " * 20_000 + "$end\n"
        for content in (waves.sr(unnamed), (padding + waves.vcd(unnamed)).encode(),
                        gzip.compress(waves.vcd(unnamed).encode())):
            done = subprocess.run([TMSIM, "run", "-", "--chip", "tm2665", "--json"], input=content,
                                  capture_output=True, check=True)
            self.assert_same(json.loads(done.stdout))

    def test_a_dsview_range_ends_with_its_data(self):
        report = self.play(waves.dsl(BUS, total=10**9), "tm2665")
        self.assert_levels(report)
        self.assertAlmostEqual(report["end_ns"], END, delta=8 * 250)

    def test_a_dsview_session_ends_at_its_sample_count(self):
        words = [0x12345678] * 60
        line = waves.rz([waves.WORD]) + waves.rz(words, start=900_000)[1:]
        for version in 1, 3:
            content = waves.dsl({"DIN": line}, version, total=2_500_000 // 250)
            self.assertEqual(self.info(content)["channels"][0]["edges"],
                             sum(0 < time < 2_500_000 for time, _ in line))

    def test_a_session_without_a_rate_takes_the_resolution(self):
        content = waves.sr(BUS, rate=None)
        self.assertIn("--resolution", self.text(content, "tm2665", status=2))
        self.assert_same(self.play(content, "tm2665", "--resolution", "250ns"))

    def test_an_analogue_channel_that_stays_between_the_thresholds_is_reported(self):
        said = self.text(waves.analogue_sr(BUS, volts=(0.2, 1.0)), "tm2665")
        self.assertIn("never crosses the thresholds", said)

    def test_a_cut_saleae_export_plays_up_to_the_cut(self):
        folder = self.saleae_folder(BUS)
        clock = folder / "digital_0.bin"
        clock.write_bytes(clock.read_bytes()[:-75])
        self.assert_levels(self.report(folder, "--chip", "tm2665"))
        self.assertIn("cut off", self.tmsim("run", folder, "--chip", "tm2665").stdout)

    def test_info_counts_edges_and_names_the_buses(self):
        clock, data = waves.clocked([[0x1F], [0xC0, 1, 2, 3]], ack=False, start=20_000)
        packet = waves.dmx(range(9))
        capture = {"a": SDA, "b": SCL, "c": data, "d": clock, "e\\sf": packet,
                   "g": waves.inverse(packet), "h": waves.rz(), "i": waves.idle()}
        info = self.info(waves.sr(capture))
        self.assertEqual((info["sample_rate_hz"], info["length_ns"]), (4e6, END))
        self.assertEqual([c["name"] for c in info["channels"]], [*"abcd", "e f", *"ghi"])
        self.assertEqual([c["edges"] for c in info["channels"]],
                         [len(line) - 1 for line in capture.values()])
        self.assertEqual([c["traffic"] for c in info["channels"]],
                         ["I2C data", "I2C clock", "two-wire data", "two-wire clock", "DMX512",
                          "inverted DMX512", "return-to-zero", None])
        shown = self.tmsim("info", "capture").stdout
        self.assertRegex(shown, rf"(?s)sigrok.*4 MHz.*\nb +{len(SCL) - 1}  I2C clock\n")


if __name__ == "__main__":
    unittest.main()
