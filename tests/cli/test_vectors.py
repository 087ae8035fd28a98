"""tmsim test"""

import unittest
from xml.etree import ElementTree

from harness import Case
from samples import EVERY_CHIP, LIT, LOW_SHORT, Vcd

BLINK = LIT + "write 0x3F 1..128\nwait 5ms\nwrite 0x3F 0x80*128\nwait 5ms\n"


def resaved(vcd, end=True):
    """Other identifiers, the reverse order, femtoseconds, an outer scope, and values repeated."""
    lines = ["$date today $end", "$timescale 100 fs $end", "$scope module bench $end"]
    events = []
    for number, name in enumerate(reversed(vcd.ids)):
        scope, signal = name.split(".")
        lines.append(f"$scope module {scope} $end $var {vcd.kinds[name]} #{number} {signal} $end $upscope $end")
        kind = "r" if vcd.kinds[name] == "real 64" else "b"
        events += [(at, f"{kind}{value} #{number}") for at, value in vcd[name] * 2]
    lines.append("$upscope $end $enddefinitions $end")
    lines += [f"#{at * 10} {text}" for at, text in sorted(events, key=lambda event: event[0])]
    return "\r\n".join(lines + [f"#{vcd.end * 10}"] * end)


class Vectors(Case):
    def bless(self, script):
        self.write("v/a.stim", script)
        self.tmsim("test", "v", "--update")
        return (self.folder / "v/a.vcd").read_text()

    def check(self, script, *args, status):
        self.write("v/a.stim", script)
        return self.tmsim("test", "v", *args, status=status).stdout

    def test_a_missing_golden_fails_until_it_is_written(self):
        self.assertIn("no golden", self.check(LIT, status=1))
        self.assertIn("created v/a.vcd", self.check(LIT, "--update", status=0))
        self.assertIn("1 passed", self.check(LIT, status=0))
        self.assertEqual(sorted(path.name for path in (self.folder / "v").iterdir()), ["a.stim", "a.vcd"])

    def test_finding_no_vectors_is_an_error(self):
        self.write("v/_included.stim", "wait 1ms\n")
        self.assertIn("no vectors", self.tmsim("test", "v", status=2).stderr)
        self.tmsim("test", "absent", status=2)

    def test_the_first_difference_is_named_with_its_line(self):
        golden = self.bless(LIT)
        text = self.check(LIT.replace("0x82", "0x83"), status=1)
        self.assertRegex(text, r"first difference: u1\.SDA at [\d.]+ ms .*expected 0, actual 1")
        self.assertRegex(text, r"v/a\.stim:4: in the i2c transfer at .*: 78 83")
        self.assertEqual((self.folder / "v/a.vcd").read_text(), golden)
        actual = (self.folder / "v/a.actual.vcd").read_text()
        self.assertIn("updated v/a.vcd", self.tmsim("test", "v", "--update").stdout)
        self.assertEqual((self.folder / "v/a.vcd").read_text(), actual)
        self.assertFalse((self.folder / "v/a.actual.vcd").exists())

    def test_a_golden_saved_another_way_still_matches(self):
        for end in (True, False):
            self.write("v/a.vcd", resaved(Vcd(self.bless(BLINK)), end))
            self.check(BLINK, status=0)
            self.check(BLINK, "--frames", status=0)
            (self.folder / "v/a.vcd").unlink()

    def test_a_waveform_from_run_is_a_golden_for_edges_only(self):
        self.tmsim("run", self.write("v/a.stim", LIT), "--vcd", "v/a.vcd")
        self.check(LIT, status=0)
        self.assertIn("no frames", self.check(LIT, "--frames", status=1))

    def test_one_picosecond_differs_unless_tolerated(self):
        vcd = Vcd(self.bless(LIT))
        at, level = vcd["u1.SEG9"][3]
        vcd["u1.SEG9"][3] = (at - 1, level)
        self.write("v/a.vcd", resaved(vcd))
        self.assertRegex(self.check(LIT, status=1), rf"u1\.SEG9 .*#{at - 1}\b.*0\.001 ns late")
        self.check(LIT, "--tolerance", "1ps", status=0)

    def test_a_tolerance_is_a_limit(self):
        script = "chip tm2665\nwait {}us\nwrite 0x47\n"
        self.bless(script.format(10))
        self.check(script.format(12), "--tolerance", "2us", status=0)
        self.check(script.format(12), "--tolerance", "1999ns", status=1)
        self.check(script.format(10).replace("0x47", "0x46"), "--tolerance", "1s", status=1)

    def test_a_damaged_golden_never_passes(self):
        golden = self.bless(LIT)
        cut = golden[:golden.rindex("\n#", 0, len(golden) * 9 // 10)]
        for text, status in [(cut, 1), (golden.replace(" SEG3 ", " OTHER "), 1), ("", 2),
                             (golden.replace("\n#", "\n<<<<<<< HEAD\n#", 9), 2), (golden + "#5\n", 2),
                             (golden + "1???\n", 2)]:
            self.write("v/a.vcd", text)
            self.check(LIT, status=status)
            self.check(LIT, "--update", status=0)
            self.assertEqual((self.folder / "v/a.vcd").read_text(), golden)

    def test_a_change_of_current_alone_is_a_difference(self):
        script = "chip tm19312 rext={}\n" + EVERY_CHIP["tm19312"]
        self.bless(script.format(3300))
        for options in ([], ["--frames"]):
            self.assertIn("_mA", self.check(script.format(4700), *options, status=1))

    def test_frames_ignore_speed_and_pauses_on_every_bus(self):
        for (chip, script), rate in zip(EVERY_CHIP.items(), ["100k", "100k", "100k", "700k", "500k"]):
            with self.subTest(chip):
                self.bless(f"chip {chip}\n{script}")
                shifted = f"chip {chip}\nbus {rate}\n" + script.replace("write", "wait 777us\nwrite")
                self.check(shifted, status=1)
                self.check(shifted, "--frames", status=0)

    def test_frames_catch_a_wrong_missing_or_extra_picture(self):
        self.bless(BLINK)
        wrong = self.check(BLINK.replace("1..128", "1..127 0"), "--frames", status=1)
        self.assertRegex(wrong, r"GRID8_SEG16_mA in frame 2.*actual 0 \(1 LED differs\)\n.*a\.stim:6")
        self.check(BLINK.replace("write 0x3F 1..128\n", ""), "--frames", status=1)
        self.assertIn("missing from the golden", self.check(BLINK + "write 0x80\n", "--frames", status=1))
        self.assertIn("missing from the run", self.check(LIT, "--frames", status=1))

    def test_frames_name_the_first_led_in_led_order_and_count_the_rest(self):
        for script, old, new, first in [
                (LIT, "0x80*128", "0x80 1*127", r"GRID1_SEG2_mA.*\(127 LEDs differ\)"),
                ("chip tm19312\n" + EVERY_CHIP["tm19312"], "1..12", "2..13", r"OUT4_mA.*\(12 LEDs"),
                ("chip tm512bce\nwrite 91 92 93\nwait 2ms\n", "92 93", "192 193", r"G_mA.*\(2 LEDs")]:
            self.bless(script)
            self.assertRegex(self.check(script.replace(old, new), "--frames", status=1), first)

    def test_strict_fails_on_a_warning_that_is_not_allowed(self):
        dark = LIT.replace("write 0x82\n", "")
        self.assertIn("warning[chip.dark]", self.check(dark, "--strict", "--update", status=1))
        self.assertFalse((self.folder / "v/a.vcd").exists())
        self.bless(dark)
        self.check(dark, status=0)
        self.check(dark, "--strict", status=1)
        self.check(dark + "allow chip.dark\n", "--strict", status=0)

    def test_strict_fails_on_a_recording_that_is_cut_off(self):
        self.tmsim("run", self.write("lit.stim", LIT), "--vcd", "lit.vcd")
        self.write("cut.vcd", (self.folder / "lit.vcd").read_text() + "#")
        script = 'chip tm2665\nreplay "../cut.vcd"\n'
        self.bless(script)
        self.assertIn("warning: The file is cut off", self.check(script, "--strict", status=1))

    def test_frames_sent_back_to_back_all_count(self):
        script = LIT + "write 0x3F {}\nwrite 0x3F 9\n"
        self.bless(script.format(1))
        self.check(script.format(2), "--frames", status=1)
        self.check(script.format(2), "--frames", "--min-hold", "1ms", status=0)

    def test_update_never_blesses_a_failed_expectation_or_an_error(self):
        golden = self.bless(LIT)
        self.assertIn("a.stim:6: failed expectation", self.check(LIT + "expect GRID1.SEG1 level 1\n", status=1))
        for script in (BLINK + "expect GRID1.SEG1 level 1\n", LOW_SHORT):
            self.check(script, "--update", status=1)
            self.assertEqual((self.folder / "v/a.vcd").read_text(), golden)

    def test_an_intended_finding_is_part_of_the_golden(self):
        self.bless(LOW_SHORT + "expect finding i2c.low-short\n")
        self.check(LOW_SHORT + "allow i2c.low-short\n", status=0)
        self.assertIn("error_i2c_low_short", self.check(LIT, "--frames", status=1))

    def test_update_spares_a_capture_that_has_the_goldens_name(self):
        golden = self.bless(LIT)
        self.check('chip tm2665\nreplay "a.vcd"\nwrite 0x80\n', "--update", status=2)
        self.assertEqual((self.folder / "v/a.vcd").read_text(), golden)

    def test_shards_cover_each_vector_once(self):
        names = [f"v/{n % 3}/{n}.stim" for n in range(7)]
        for name in names:
            self.write(name, "chip tm3130\nwrite 1\n")
        ran = [line.split()[1] for shard in range(1, 9)
               for line in self.tmsim("test", "v", names[0], "--update", f"--shard={shard}/8").stdout.splitlines()
               if line.startswith("created")]
        self.assertEqual(ran, sorted(name.replace(".stim", ".vcd") for name in names))
        self.assertEqual(self.tmsim("test", "v", "--jobs", "1").stdout, self.tmsim("test", "v", "--jobs", "7").stdout)

    def test_junit_holds_every_outcome_as_text(self):
        self.bless(LIT)
        self.write('v/b<&">.stim', LIT)
        self.write("v/c.stim", "chip tm2665\nwrit 1\n")
        self.tmsim("test", "v", "--junit", "out.xml", status=2)
        suite = ElementTree.parse(self.folder / "out.xml").find("testsuite")
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors")], ["3", "1", "1"])
        self.assertEqual([(case.get("name"), [child.tag for child in case]) for case in suite],
                         [("a.stim", []), ('b<&">.stim', ["failure"]), ("c.stim", ["error"])])
        self.assertIn("overwrite", self.tmsim("test", "v", "--junit", "v/a.vcd", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
