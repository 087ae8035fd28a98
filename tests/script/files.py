"""Scripts that read other files, and scripts saved in other encodings."""

import struct
import sys
import unittest
import zlib

from harness import Case

HAS_PNG = sys.argv.pop() == "1"


def png(width, rows, colour_type):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = struct.pack(">IIBBBBB", width, len(rows), 8, colour_type, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + bytes(row) for row in rows))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")


class Files(Case):
    def levels(self, text, *options):
        """Runs the script from a folder other than the working directory."""
        self.write("in/main.stim", text)
        chips = self.report("in/main.stim", *options)["chips"]
        return [level for chip in chips for level in chip["levels"]]

    def error(self, text):
        self.write("in/main.stim", text)
        return self.tmsim("run", "in/main.stim", status=2).stderr

    def test_every_encoding_gives_the_same_run(self):
        text = "# 25 °C\r\nCHIP TM3130\r\nwait 7µs\r\ntemp 30°C\r\nwrite\u00a00x81"
        self.write("plain.stim", "chip tm3130\nwait 7us\nwrite 0x81\n")
        plain = self.report("plain.stim")
        self.assertEqual(plain["chips"][0]["levels"][:8], [1, 0, 0, 0, 0, 0, 0, 1])
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
            with self.subTest(encoding):
                self.write("saved.stim", text.encode(encoding))
                report = self.report("saved.stim")
                self.assertEqual((report["chips"], report["end_ns"]), (plain["chips"], plain["end_ns"]))

    def test_includes_are_relative_and_share_variables_and_chips(self):
        self.write("in/my lib/setup.stim", "chip tm2665\ninclude value.stim\nwrite 0x3F")
        self.write("in/my lib/value.stim", "let n = 42")
        levels = self.levels('chip tm2665\ninclude "my lib\\setup.stim"\nwrite 0x3F n')
        self.assertEqual(levels, [42] + [0] * 127)

    def test_errors_name_the_included_file(self):
        self.write("in/bad.stim", "\nwrite 999")
        self.assertIn("in/bad.stim:2:7: ", self.error("chip tm2665\ninclude bad.stim"))
        self.assertRegex(self.error("include none.stim"), "main.stim:1:9: .*none.stim")

    def test_includes_cannot_multiply_without_end(self):
        self.assertIn("16 nested includes", self.error("include main.stim"))
        for depth in range(12):
            self.write(f"in/{depth}.stim", f"include {depth + 1}.stim\n" * 9)
        self.write("in/12.stim", "wait 1ms")
        self.assertIn("1000 included files", self.error("include 0.stim"))

    def test_command_line_chips_stand_in_for_the_scripts(self):
        levels = self.levels("chip tm3130\nwrite 0 1", "--chip", "tm3130:count=2")
        self.assertEqual(levels, [0] * 32 + [1] + [0] * 31)

    def test_board_file_is_relative(self):
        self.write("in/b.ini", "[left]\ntype = tm2665\n[right]\ntype = tm19312\n")
        levels = self.levels("board b.ini\nuse right\nwrite 0x04 9\nwrite 0x16 0")
        self.assertEqual(levels[128:], [9] + [0] * 11)

    def test_replay_starts_at_the_present_time(self):
        edges = "".join(f"#{1000 + 1250 * bit} 1!\n#{(1800 if bit == 3 else 1400) + 1250 * bit} 0!\n"
                        for bit in range(32))
        self.write("in/word.vcd", "$timescale 1ns $end\n$var wire 1 ! my_line $end\n"
                   f"$enddefinitions $end\n#0 0!\n{edges}#300000\n")
        self.write("in/main.stim", "chip tm3130\nwait 1ms\n"
                   "replay word.vcd pin DIN=my_line resolution 10ns --glitch=20ns\nexpect DATA 8")
        self.assertEqual(self.report("in/main.stim")["end_ns"], 1_300_000)
        self.assertIn("main.stim:2:8: ", self.error("chip tm3130\nreplay word.vcd pin DIN=other"))
        self.assertIn("'include'", self.error("chip tm3130\nreplay main.stim"))

    def test_an_image_reaches_each_matrix_in_its_own_order(self):
        self.write("in/a.pgm", b"P5 # ramp\n16 8 255\n" + bytes(range(128)))
        self.assertEqual(self.levels("chip tm2665\nwrite 0x47\nwrite 0x3F image a.pgm"), list(range(128)))
        three_grids = [16 * grid + segment for grid in range(3) for segment in range(10)]
        self.assertEqual(self.levels("chip tm2612\nwrite 0x50\nwrite 0xC0 image a.pgm"),
                         three_grids + [0] * 50)
        self.assertEqual(self.levels("chip tm19312\nwrite 4 image a.pgm at 1 2\nwrite 0x16 0"),
                         list(range(33, 45)))

    def test_an_image_scrolls_into_black_or_wraps(self):
        self.write("in/a.pgm", "P2\n3 1\n15\n1 2 15\n")
        self.assertEqual(self.levels("chip tm2665\nwrite 0x3F image a.pgm at -1")[:5], [0, 17, 34, 255, 0])
        self.assertEqual(self.levels("chip tm2665\nwrite 0x3F image a.pgm at -1, 5 wrap")[:5],
                         [255, 17, 34, 255, 17])

    def test_an_image_spans_a_chain_and_a_dmx_bus(self):
        self.write("in/a.pgm", b"P5 1 1 65535\n\x90\x00")
        self.assertEqual(self.levels("chip tm3130 count=2\nwrite image a.pgm wrap"), [1] * 64)
        self.assertEqual(self.levels("chip tm3130\nwrite image a.pgm at -2 -1"),
                         [int(led == 10) for led in range(32)])
        self.write("in/a.ppm", "P3 2 1 255  1 2 3  4 5 6")
        self.assertEqual(self.levels("chip tm512bce count=2 address=5 step=7\nwrite image a.ppm"),
                         [1, 2, 3, 4, 5, 6])

    @unittest.skipUnless(HAS_PNG, "built without libpng")
    def test_png_transparency_fades_to_black(self):
        self.write("in/a.png", png(2, [[10, 200, 30, 255, 255, 100, 0, 51]], colour_type=6))
        self.assertEqual(self.levels("chip tm512bce count=2\nwrite image a.png"), [10, 200, 30, 51, 20, 0])
        self.assertEqual(self.levels("chip tm2665\nwrite 0x3F image a.png")[:3], [200, 51, 0])

    def test_broken_images_are_refused(self):
        for content, cause in ((b"GIF89a", "not a PNG"), (b"P5 2 2 255\n123", "missing"),
                               (b"P5 99999 99999 255\n", "limit"), (b"P2 x", "header"),
                               (png(1, [[7]], colour_type=0)[:40], "image")):
            with self.subTest(cause):
                self.write("in/a.img", content)
                self.assertRegex(self.error("chip tm2665\nwrite 0 image a.img"), f"main.stim:2:.*{cause}")


unittest.main()
