"""The JSON report, the summary and the log."""

import json
import re
import unittest

from harness import Case
from samples import LIT, LOW_SHORT, on_terminal


class Json(Case):
    def test_a_clean_run_has_leds_current_and_margins(self):
        report = self.report(self.write("a.stim", LIT.replace("write", "bus low=1500ns\nwrite", 1)))
        chip = report["chips"][0]
        self.assertEqual((report["format"], report["findings"], report["passed"]), (1, [], True))
        self.assertEqual((chip["name"], chip["type"], chip["registers"]["GR_N"]), ("u1", "tm2665", 7))
        self.assertEqual(chip["levels"], [128] * 128)
        self.assertAlmostEqual(chip["duty"][127], 128 / (278 * 8), places=9)
        self.assertAlmostEqual(chip["current_ma"][0], chip["peak_ma"][0] * 128 / (278 * 8), places=7)
        self.assertAlmostEqual(chip["refresh_hz"], 1e6 / (278 * 8), places=4)
        self.assertGreaterEqual(report["supply_mean_ma"], sum(chip["current_ma"]) - 1e-4)
        low = next(m for m in report["margins"] if m["rule"] == "i2c.low-short")
        self.assertEqual((low["worst_ns"], low["limit_ns"], low["room_ns"]), (1500, 500, 1000))

    def test_whole_nanoseconds_are_integers(self):
        path = self.write("a.stim", LOW_SHORT)
        finding, = self.report(path, status=1)["findings"]
        self.assertEqual(repr([finding["measured_ns"], finding["limit_ns"]]), "[420, 500]")
        self.assertEqual((finding["severity"], finding["chip"], finding["line"]), ("error", "u1", 5))
        self.assertEqual(self.report(path, "--until", "1500ps")["end_ns"], 1.5)

    def test_a_finding_that_is_no_time_has_nulls(self):
        finding, = self.report(self.write("a.stim", LIT + "write 0x70\n"), status=1)["findings"]
        self.assertEqual((finding["measured_ns"], finding["limit_ns"]), (None, None))

    def test_an_allowed_finding_is_listed_and_marked(self):
        report = self.report(self.write("a.stim", LOW_SHORT), "--allow", "i2c.low-short")
        self.assertEqual([finding["allowed"] for finding in report["findings"]], [True])

    def test_failed_expectations_are_listed(self):
        self.write('a"\\\udcff.stim', LIT + "expect GRID1.SEG1 level 1\nexpect no findings\n")
        expectations = self.report('a"\\\udcff.stim', status=1)["expectations"]
        self.assertEqual((expectations["checked"], expectations["failed"]), (2, 1))
        self.assertEqual(expectations["failures"][0]["file"], 'a"\\?.stim')

    def test_the_log_keeps_out_of_it(self):
        done = self.tmsim("run", self.write("a.stim", LIT), "--json", "--log")
        self.assertEqual(json.loads(done.stdout)["format"], 1)
        self.assertIn("scan 8 grids", done.stderr)


class Summary(Case):
    def summary(self, script, *args, status=0):
        self.write("a.stim", script)
        return self.tmsim("run", "a.stim", *args, status=status).stdout

    def test_settings_are_in_words(self):
        text = self.summary(LIT)
        self.assertRegex(text, r"u1 \(TM2665\): .*8 grids.*449\.6 Hz")
        self.assertRegex(text, r"SCL low .* min 500 ns")
        self.assertIn("128 of 128 lit", text)

    def test_leds_are_drawn_from_light_and_not_from_levels(self):
        script = "chip tm2665\nwrite 0x47\nwrite 0x3F 255 0 1 0*125\n"
        self.assertRegex(self.summary(script + "write 0x82\n"), "GRID1 ██· ░░· .* FF 00 01")
        self.assertRegex(self.summary(script), "GRID1 · · · · .* FF 00 01")

    def test_a_finding_reads_like_a_compiler_error(self):
        self.assertRegex(self.summary(LOW_SHORT, status=1),
                         r"\na\.stim:5: error\[i2c\.low-short\] at [\d.]+ ms, \d+ times: .*420 ns.*\n  \w")

    def test_quiet_prints_only_problems(self):
        self.assertEqual(self.summary(LIT, "--quiet"), "")
        self.assertEqual(len(self.summary(LOW_SHORT, "--quiet", status=1).splitlines()), 2)

    def test_a_thousand_chips_fit_a_screen(self):
        for script in ("chip tm512bce count=1365\nwrite 200*4095\n",
                       "chip tm3130 count=1024\nwrite 0x55555555*1024\n"):
            self.write("a.stim", script)
            lines = on_terminal(self.folder, "run", "a.stim", NO_COLOR="1").splitlines()
            self.assertLessEqual(len(lines), 40)
            self.assertLessEqual(max(map(len, lines)), 80)

    def test_all_lists_every_chip(self):
        self.assertIn("u50 (TM512BCE)", self.summary("chip tm512bce count=99\nwrite 1*297\n", "--all"))

    def test_colour_is_only_for_a_terminal(self):
        self.assertNotIn("\x1b", self.summary("chip tm512bce count=20\nwrite [0 255 0]*20\n"))
        self.assertIn("\x1b[38;2;0;255;0m█", on_terminal(self.folder, "run", "a.stim"))
        self.assertNotIn("\x1b", on_terminal(self.folder, "run", "a.stim", NO_COLOR="1"))

    def test_without_colour_a_pixel_is_the_initial_of_its_hue(self):
        text = self.summary("chip tm512bce count=8\nwrite 255 0 0  0 200 200  9 0 9  255*3  0*12\n")
        self.assertIn("\n  RRCCmmWW· · · ·\n", text)

    def test_a_shrunk_picture_shows_the_mean_light(self):
        # Every other LED is lit: half the light, which is the third of four shades.
        text = self.summary("chip tm3130 count=4096\nwrite 0x55AA55AA*4096\n")
        self.assertGreater(text.count("▓"), 10 * text.count("█"))

    def test_a_limit_that_several_buses_share_has_its_worst_row_only(self):
        script = ("chip tm2665 bus=a\nchip tm2665 bus=b\nuse a\nwrite 0x47\n"
                  "use b\nbus low=600ns high=2us\nwrite 0x47\n")
        self.assertEqual(re.findall(r"(\w+) SCL low +(\d+ ns)", self.summary(script)), [("u2", "600 ns")])
        self.assertEqual(self.summary(script, "--all").count("SCL low"), 2)

    def test_a_board_file_shapes_the_picture(self):
        self.write("a.ini", "[clock]\ntype = tm3130\nlayout = digits\n")
        text = self.summary("write 0x07\n", "--board", "a.ini")
        picture = [line[2:12] for line in text.splitlines() if "█" in line]
        self.assertEqual(picture[0], "  ██████  ")  # a seven: the top bar, then the right side
        self.assertEqual([line[8:] for line in picture[1:]], ["██"] * 6)


class Verdict(Case):
    def test_a_remark_counts_as_a_warning_unless_it_is_a_note(self):
        self.tmsim("run", self.write("a.stim", LIT), "--strict", "--vcd", "a.vcd")
        whole = (self.folder / "a.vcd").read_text()
        args = ("run", "b.vcd", "--chip", "tm2665")
        self.write("b.vcd", whole + "$dumpoff $end\n")
        self.assertRegex(self.tmsim(*args, "--strict").stdout, r"(?s)note: The dump.* 0 warnings\.")
        self.write("b.vcd", whole + "#")
        self.assertRegex(self.tmsim(*args).stdout, r"(?s)warning: The file is cut.*Passed.* 1 warning\.")
        self.assertFalse(self.report(*args[1:], "--strict", status=1)["passed"])

    def test_expectations_past_until_are_counted(self):
        check = "expect no errors\n"
        loop = f"{check}wait 1ms\n{check}end\n"
        for script, until, unreached in [
                (f"{check}wait 2ms\n{check}{check}", "1ms", 2), (f"{check}wait 2ms\n", "1ms", 0),
                (f"wait 2ms\n{check}", "3ms", 0), (f"wait 2ms\nif 1\n{check}end\n", "1ms", 1),
                (f"repeat 3\n{loop}{check}", "1500us", 3), (f"repeat 3\n{loop}{check}", "2500us", 2),
                (f"for i in 1..2\nrepeat 2\n{loop}end\n", "1500us", 2),
                (f"for i in 1..2\nrepeat 2\n{loop}end\n", "3500us", 1)]:
            with self.subTest(script=script, until=until):
                report = self.report(self.write("a.stim", "chip tm2665\n" + script), "--until", until)
                self.assertEqual(report["expectations"]["unreached"], unreached)
        self.assertIn("7 of 7 expectations met; 1 expectation not reached before --until.",
                      self.tmsim("run", "a.stim", "--until", "3500us").stdout)

    def test_use_notes_a_chip_that_cannot_be_written_alone(self):
        for chips, name, is_noted in [("tm2665 count=2", "u2", True), ("tm2612 count=2", "u2", True),
                                      ("tm2665 count=2", "i2c", False), ("tm3130 count=2", "u2", False),
                                      ("tm2665; chip tm19312", "u2", False),
                                      ("tm2665; chip tm2665 bus=second", "u2", False)]:
            with self.subTest(chips=chips, name=name):
                self.write("a.stim", f"chip {chips}\nuse {name}\nuse {name}\n")
                text = self.tmsim("run", "a.stim").stdout
                self.assertEqual(re.findall(r"note: a\.stim:(\d): .* to u2 also reaches u1", text), ["2"] * is_noted)

    def test_source_code_is_sent_to_its_builder(self):
        for name, advice in [("fade.ino", "tmsim-sketch"), ("a.c", "docs/drivers.md"), ("a.cpp", "docs/drivers.md")]:
            self.write(name, "void loop() {\n    for (;;) {}\n}\n")
            for options in ([], ["--clock", "16MHz"]):
                self.assertIn(advice, self.tmsim("run", name, *options, status=2).stderr)


class Log(Case):
    def test_each_transfer_has_its_time_bytes_and_meaning(self):
        self.write("a.stim", "chip tm2665\nwait 2ms\nwrite 0x47\nwrite to 0x3D 1\n")
        text = self.tmsim("run", "a.stim", "--log").stdout
        self.assertRegex(text, r"^ +2\.00\d+ ms i2c +78 47  \(a\.stim:3\)\n +u1: 0x47: scan 8 grids\n")
        self.assertIn("7A NACK", text)

    def test_buses_are_told_in_time_order(self):
        self.write("a.stim", "chip tm2665\nchip tm512bce\nuse dmx\nwrite 1 2 3\nuse i2c\nwrite 0x47\n" )
        text = self.tmsim("run", "a.stim", "--log").stdout
        self.assertEqual(re.findall(r"^ +[\d.]+ ms (\w+)", text, re.M), ["dmx", "i2c"])

    def test_a_long_transfer_loses_no_byte(self):
        self.write("a.stim", "chip tm2665\nwrite 0x3F 0xAB*9000\n")
        text = self.tmsim("run", "a.stim", "--log", "--json").stderr
        self.assertEqual(len(re.findall(r" AB\b", text)), 9000)

    def test_a_transfer_cut_by_the_end_is_shown(self):
        self.write("a.stim", LIT)
        self.assertIn("78 3F 80", self.tmsim("run", "a.stim", "--log", "--until", "300us").stdout)


if __name__ == "__main__":
    unittest.main()
