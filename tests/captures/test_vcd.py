"""What the writers of VCD do differently."""

import re
import unittest

import waves

SCL, SDA = waves.clocked()
BUS = {"SCL": SCL, "SDA": SDA}
END = waves.end_of(BUS)


def port_dump(declaration, value):
    """The bus inside one variable, whose text is value(scl, sda)."""
    text, levels = f"$timescale 1ns $end {declaration} $enddefinitions $end\n", [1, 1]
    for time, changes in waves.rows(BUS):
        for number, level in changes:
            levels[number] = level
        text += f"#{time}\n{value(*levels)}\n"
    return text


class Dialects(waves.Case):
    def test_every_way_to_write_a_timescale(self):
        for timescale, scale in [("\n 1\n fs\n", 10**6), ("10ps", 100), ("100 NS", 0.01),
                                 ("2.5 µs", 1 / 2500)]:
            with self.subTest(timescale):
                report = self.play(waves.vcd(BUS, f"$timescale {timescale} $end\n", scale=scale),
                                   "tm2665")
                self.assert_levels(report)
                self.assertEqual(report["end_ns"], END)

    def test_floating_and_weak_levels_follow_the_pull(self):
        for values in "0z", "LH", "0x", "0W":
            with self.subTest(values):
                self.assert_levels(self.play(waves.vcd(BUS, values=values), "tm2665"))

    def test_a_bit_of_a_vector_can_be_a_pin(self):
        for declaration, scl, sda in [("PORTB", 2, 0), ("PORTB[11:4]", 6, 4), ("PORTB [0:7]", 5, 7)]:
            text = port_dump(f"$var wire 8 # {declaration} $end", lambda c, d: f"b{4 * c + d:b} #")
            with self.subTest(declaration):
                self.assert_levels(self.play(text, "tm2665"))
                self.assert_levels(self.play(text, "tm2665", "--pin", f"SCL=portb[{scl}]",
                                             "--pin", f"SDA=PORTB[{sda}]"))

    def test_a_short_vector_is_extended_with_its_leading_z(self):
        text = port_dump("$var wire 2 $ io $end", lambda c, d: ["b0", "b1", "bz0", "bz"][2 * c + d] + " $")
        self.assert_levels(self.play(text, "tm2665", "--pin", "SCL=io[1]", "--pin", "SDA=io[0]"))

    def test_real_variables_pass_through_the_thresholds(self):
        text = port_dump("$var real 64 a scl $end $var real 1 b sda $end $var string 1 c s $end",
                         lambda c, d: f"r{4.9 * c} a sbusy c r{4.9e0 * d:e} b")
        self.assert_levels(self.play(text, "tm2665"))

    def test_aliases_of_one_signal_are_not_ambiguous(self):
        again = "$scope module dut $end $var wire 1 ! scl $end $upscope $end $enddefinitions"
        text = waves.vcd({"tb.scl": SCL, "tb.sda": SDA}).replace("$enddefinitions", again)
        self.assert_levels(self.play(text, "tm2665"))
        self.assert_levels(self.play(text, "tm2665", "--pin", "SCL=scl"))

    def test_comments_and_dump_blocks_may_stand_among_the_values(self):
        text = waves.vcd(BUS).replace("#0\n", "$dumpvars x! x\" $end\n#0\n#0 $dumpvars\n")
        text = text.replace("#15000\n", "$comment 0! #3 $end\n#15000\n")
        self.assert_levels(self.play(text, "tm2665"))

    def test_time_counts_from_the_first_timestamp(self):
        text = re.sub(r"#(\d+)", lambda m: f"#{int(m[1]) + 10**18}", waves.vcd(BUS))
        self.assertEqual(self.play(text, "tm2665")["end_ns"], END)

    def test_a_dump_without_a_timescale_asks_for_one(self):
        text = re.sub(r"#(\d+)", lambda m: f"#{int(m[1]) / 1000}", waves.vcd(BUS, header=""))
        text = text.replace("$enddefinitions $end", "")
        self.assertIn("--timescale", self.text(text, "tm2665", status=2))
        self.assertEqual(self.play(text, "tm2665", "--timescale", "1us")["end_ns"], END)
        info = self.info(text)
        self.assertIsNone(info["length_ns"])
        self.assertEqual(info["channels"][0]["edges"], len(SCL) - 1)

    def test_a_dump_that_stops_on_an_edge_gets_a_millisecond_of_quiet(self):
        line = waves.rz()
        report = self.play(waves.vcd({"DIN": line}, end=False), "tm3130")
        self.assertEqual(report["end_ns"], line[-1][0] + 1_000_000)
        self.assertEqual(waves.word_of(report["chips"][0]), waves.WORD)

    def test_a_dump_cut_mid_line_plays_up_to_the_cut(self):
        for tail in "#12", "#", "#9000000\n1", "#9000000\nb10", "#9000000\nb1 ", "$comm":
            with self.subTest(tail):
                text = waves.vcd(BUS, end=False) + tail
                self.assert_levels(self.play(text, "tm2665"))
                self.assertRegex(self.text(text, "tm2665"), "cut off|ends inside")

    def test_tokens_may_straddle_any_read(self):
        text = port_dump("$var wire 9000 long p $end", lambda c, d: f"b{'0' * 8000}{c}{d} long")
        self.assert_levels(self.play(text, "tm2665", "--pin", "SCL=p[1]", "--pin", "SDA=p[0]"))

    def test_a_bus_is_found_among_hundreds_of_signals(self):
        capture = {f"tb.n{n}": waves.idle() for n in range(300)}
        capture.update({"tb.clk": waves.square(5000, END), "tb.p": SDA, "tb.q": SCL})
        self.assert_levels(self.play(waves.vcd(capture), "tm2665"))
        self.assertEqual([c["edges"] for c in self.info(waves.vcd(capture))["channels"]],
                         [len(line) - 1 for line in capture.values()])


if __name__ == "__main__":
    unittest.main()
