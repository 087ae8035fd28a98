"""Which channel is taken for which pin."""

import random
import shlex
import unittest

import waves
from harness import SANITIZED

SCL, SDA = waves.clocked()
SCLK, DIO = waves.clocked([[0x1F], [0x60], [0x84], [0xC0] + waves.LEVELS], ack=False)
OTHER_WORD = 0x12345678
TRIGGER = [(0, 0), (5000, 1), (9000, 0)]


class Matching(waves.Case):
    def word(self, capture, *args):
        return waves.word_of(self.play(waves.vcd(capture), "tm3130", *args)["chips"][0])

    def assert_tm2612(self, report):
        self.assertEqual(sorted(filter(None, report["chips"][0]["levels"])), sorted(waves.LEVELS))
        self.assertEqual(waves.errors_of(report), [])

    def advice(self, content, chip):
        said = self.text(content, chip, status=2)
        return said, shlex.split(said.split("for example:")[1])

    def test_names_and_their_aliases_win_over_other_traffic(self):
        for name in "DIN", "din", "DATA_IN", "tb.dut.Data", "led_din", "WS2812":
            with self.subTest(name):
                self.assertEqual(self.word({"D0": waves.rz([OTHER_WORD]), name: waves.rz()}), waves.WORD)

    def test_the_choice_is_said(self):
        self.assertIn("by name: SCL=CLK, SDA=dio", self.text(waves.vcd({"dio": SDA, "CLK": SCL}), "tm2665"))
        self.assertIn("by traffic: SCL=D1, SDA=D0", self.text(waves.vcd({"D0": SDA, "D1": SCL}), "tm2665"))

    def test_the_only_channel_that_moves_is_taken_even_if_its_timing_is_wild(self):
        slow = [(10 * time, level) for time, level in waves.rz()]
        report = self.play(waves.vcd({"D0": waves.idle(1), "D1": slow, "D2": TRIGGER}), "tm3130", status=1)
        self.assertIn("rz.high-time", waves.errors_of(report))

    def test_clock_and_data_are_told_by_traffic_among_other_signals(self):
        capture = {"D0": waves.rz(), "D1": SDA, "D2": waves.dmx(range(20)), "D3": SCL, "D4": TRIGGER}
        self.assert_levels(self.play(waves.vcd(capture), "tm2665"))

    def test_a_system_clock_is_not_the_bus_clock(self):
        capture = {"tb.clk": waves.square(500, 2_000_000), "tb.led_clk": SCLK, "tb.led_dat": DIO}
        self.assert_tm2612(self.play(waves.vcd(capture), "tm2612"))

    def test_a_namesake_that_never_moves_gives_way_with_a_warning(self):
        capture = {"DIN": waves.idle(), "D1": waves.rz()}
        self.assertEqual(self.word(capture), waves.WORD)
        self.assertRegex(self.text(waves.vcd(capture), "tm3130"), "'DIN' never moves.*--pin DIN=DIN")

    def test_a_namesake_that_starts_late_still_wins(self):
        capture = {"data": waves.rz([OTHER_WORD] * 50), "DIN": waves.rz(start=9_000_000)}
        self.assertEqual(self.word(capture), waves.WORD)

    def test_a_pin_given_an_idle_channel_is_warned_of(self):
        said = self.text(waves.vcd({"D0": waves.idle(), "D1": waves.rz()}), "tm3130", "--pin", "DIN=D0")
        self.assertIn("'D0', which drives DIN, never moves", said)

    def test_two_candidates_are_listed_with_a_pin_option_that_works(self):
        for first, second in ("Channel 0", "Channel 1"), ("a.DIN", "b.DIN"), ("it's", "other"):
            with self.subTest(first):
                capture = {first: waves.rz(), second: waves.rz([OTHER_WORD], start=900_000)}
                said, options = self.advice(waves.vcd(capture), "tm3130")
                self.assertIn(f"{second}: 64 edges", said)
                self.assertEqual(self.word(capture, *options), waves.WORD)

    def test_a_channel_given_by_its_place_is_not_taken_for_a_number(self):
        capture = {"D0": waves.rz(), "D1": waves.rz([OTHER_WORD])}
        self.assertEqual(self.word(capture, "--pin", "DIN=@1"), waves.WORD)
        self.assertEqual(self.word(capture, "--pin", "DIN=1"), OTHER_WORD)

    def test_spikes_of_noise_are_no_candidate(self):
        for spacing, width in (30_000, 400), (2500, 125):
            spikes = [(0, 0)] + [(spacing * n + delay, level) for n in range(1, 40)
                                 for delay, level in ((0, 1), (width, 0))]
            self.assertEqual(self.word({"D0": spikes, "D1": waves.rz()}), waves.WORD)

    def test_the_advice_names_the_busier_candidate(self):
        capture = {"D0": waves.rz([OTHER_WORD]), "D1": waves.rz([waves.WORD] * 2, start=900_000)}
        self.assertEqual(self.advice(waves.vcd(capture), "tm3130")[1], ["--pin", "DIN=D1"])

    def test_a_second_candidate_beyond_the_first_look_is_warned_of(self):
        capture = {"D0": waves.rz([waves.WORD] * 4200), "D1": waves.rz(start=200_000_000)}
        self.assertIn("note: Channel 'D1' starts to move late", self.text(waves.vcd(capture), "tm3130"))

    def test_copies_of_a_signal_are_one_candidate(self):
        self.assertEqual(self.word({"tb.a": waves.rz(), "tb.dut.b": waves.rz()}), waves.WORD)

    def test_one_given_pin_settles_its_partner(self):
        other = waves.clocked([[0x50, 1, 2, 3]], start=3_000_000)
        content = waves.vcd({"D0": other[0], "D1": other[1], "D2": SCL, "D3": SDA})
        self.advice(content, "tm2665")
        self.assert_levels(self.play(content, "tm2665", "--pin", "scl=2"))

    def test_the_wrong_chip_is_suspected_when_the_bus_is_another(self):
        content = waves.vcd({"D0": SCL, "D1": SDA})
        self.assertIn("is --chip right?", self.text(content, "tm3130", status=2))

    def test_half_a_bus_is_refused(self):
        self.assertIn("too few", self.text(waves.vcd({"SCL": SCL}), "tm2665", status=2))

    def test_swapped_names_are_kept_but_pointed_out(self):
        said = self.text(waves.vcd({"SCL": SDA, "SDA": SCL}), "tm2665", status=None)
        self.assertRegex(said, "look swapped.*--pin SCL=SDA --pin SDA=SCL")

    def test_an_unnamed_dmx_pair_is_taken_the_right_way_round(self):
        chance = random.Random(7)
        for _ in range(5 if SANITIZED else 30):
            slots = [chance.choice([0, 255, 254, chance.randrange(256)]) for _ in range(30)]
            line = waves.dmx(slots, chance.randint(1, 3), chance.choice([20_000, 900_000]),
                             chance.choice([12_000, 40_000, 300_000]), chance.choice([0, 8000, 50_000]))
            report = self.play(waves.vcd({"D0": waves.inverse(line), "D1": line}), "tm512bce:address=1")
            self.assertEqual(report["chips"][0]["levels"], slots[:3])

    def test_a_named_dmx_pair_that_is_swapped_stays_a_fault(self):
        line = waves.dmx(range(1, 40), packets=3)
        report = self.play(waves.vcd({"DMX+": waves.inverse(line), "DMX-": line}), "tm512bce:address=1", status=1)
        self.assertEqual(waves.errors_of(report), ["dmx.polarity"])

    def test_either_line_of_a_dmx_pair_is_enough(self):
        line = waves.dmx(range(1, 40))
        for capture in {"DMX+": line, "DMX-": waves.idle()}, {"DMX-": waves.inverse(line)}:
            report = self.play(waves.vcd(capture), "tm512bce:address=1")
            self.assertEqual(report["chips"][0]["levels"], [1, 2, 3])

    def test_a_channel_that_pin_took_is_not_matched_again(self):
        line = waves.dmx(range(1, 40))
        content = waves.vcd({"u1.AI": waves.inverse(line), "u1.BI": line})
        report = self.play(content, "tm512bce:address=1", "--pin", "AI=BI")
        self.assertEqual(report["chips"][0]["levels"], [1, 2, 3])

    def test_signals_that_move_once_do_not_hide_the_bus(self):
        resets = {f"n{n}": [(0, 0), (100 + n, 1)] for n in range(100)}
        self.assert_levels(self.play(waves.vcd({**resets, "p": SCL, "q": SDA}), "tm2665"))

    def test_analogue_channels_that_are_too_weak_are_listed_with_the_thresholds(self):
        said = self.text(waves.analogue_sr({"CH1": SCL, "CH2": SDA}, volts=(0, 0.5)), "tm2665", status=2)
        self.assertIn("CH1: 0 edges between 800 mV and 2000 mV", said)

    def test_each_bus_of_a_mixed_board_gets_its_own_lines(self):
        for names in ("CLK", "DIO", "DIN"), ("D0", "D1", "D2"), ("u1.SCLK", "u1.DIN", "u2.DIN"):
            with self.subTest(names):
                content = waves.vcd(dict(zip(names, (SCLK, DIO, waves.rz()))))
                report = self.play(content, "tm2612", "--chip", "tm3130")
                self.assert_tm2612(report)
                self.assertEqual(waves.word_of(report["chips"][1]), waves.WORD)

    def test_a_bus_that_is_not_in_the_capture_is_left_unconnected(self):
        said = self.text(waves.vcd({"SCL": SCL, "SDA": SDA, "D2": TRIGGER}), "tm2665", "--chip", "tm3130")
        self.assertIn("DIN was left unconnected", said)

    def test_sdb_is_connected_by_name_unless_told_not_to(self):
        scl, sda = waves.clocked([[0x78, 0x00, 1], [0x78, 0x04, 200], [0x78, 0x13, 0x38], [0x78, 0x16, 0]])
        content = waves.vcd({"SCL": scl, "SDA": sda, "sdb": waves.idle(0)})
        self.assertIn("SDB=sdb", self.text(content, "tm19312"))
        self.assertNotIn("SDB=sdb", self.text(content, "tm19312", "--pin", "SDB=none"))

    def test_tmsim_replays_its_own_trace(self):
        capture = {"SCL": SCL, "SDA": SDA, "DIN": waves.rz([waves.WORD, OTHER_WORD])}
        board = "tm2665", "--chip", "tm3130:count=2", "--chip", "tm512bce"
        first = self.play(waves.vcd(capture), *board, "--vcd", "trace.vcd")
        second = self.play((self.folder / "trace.vcd").read_bytes(), *board)
        self.assertEqual(waves.word_of(second["chips"][2]), OTHER_WORD)
        self.assertEqual(second["chips"], first["chips"])

    def test_mistyped_pins_and_channels_get_the_nearest_name(self):
        content = waves.vcd({"clock": SCL, "wire": SDA})
        for option, hint in ("SCL=clokc", "mean 'clock'"), ("SLC=clock", "mean 'SCL'"), ("SCL", "PIN=CHANNEL"):
            self.assertIn(hint, self.text(content, "tm2665", "--pin", option, status=2))


if __name__ == "__main__":
    unittest.main()
