"""Sample periods, and the glitch filter."""

import math
import random
import unittest

import waves

SCL, SDA = waves.clocked()


def sampled(line, period):
    """As an analyser sees it, and prints it to the nanosecond."""
    return [(round(math.ceil(time / period) * period), level) for time, level in line]


class Timing(waves.Case):
    def test_a_pulse_is_blamed_only_when_the_sample_rate_proves_it(self):
        # A TM3130's shortest pulse is 300 ns. One of 250 ns sampled every 250 ns may be legal.
        capture = {"DIN": waves.rz(zero=250, one=750)}
        stated = "$comment Acquisition with 1/8 channels at 4 MHz $end $timescale 1 ns $end\n"
        meta = "META samplerate: 4000000\n$timescale 1 ns $end\n"
        for content in (waves.sr(capture), waves.vcd(capture, stated), waves.vcd(capture, meta),
                        waves.saleae(capture["DIN"], 900_000)):
            self.assertEqual(waves.errors_of(self.play(content, "tm3130")), [])
            report = self.play(content, "tm3130", "--resolution", "10ns", status=1)
            self.assertEqual(waves.errors_of(report), ["rz.high-time"])
        self.play(waves.vcd(capture), "tm3130", status=1)

    def test_rounded_times_return_to_the_stated_grid(self):
        header = "$comment Acquisition with 1/8 channels at 24 MHz $end $timescale 1 ns $end\n"
        report = self.play(waves.vcd({"DIN": sampled(waves.rz(zero=200), 125 / 3)}, header), "tm3130", status=1)
        self.assertAlmostEqual(report["findings"][0]["measured_ns"], 5 * 125 / 3, delta=0.002)

    def test_the_rate_is_inferred_from_rounded_edges(self):
        chance = random.Random(3)
        for rate in 1e6, 6.25e6, 12e6, 16e6, 24e6, 100e6, 500e6:
            time, line = 0, [(0, 0)]
            for n in range(1, 400):
                time += chance.choice([4000, 8000, 36_000, 900_000]) + chance.uniform(0, 2000)
                line.append((time, n % 2))
            with self.subTest(rate):
                info = self.info(waves.saleae(sampled(line, 1e9 / rate), time + 5000))
                self.assertTrue(info["rate_inferred"])
                self.assertAlmostEqual(info["sample_rate_hz"] / rate, 1, delta=1e-4)

    def test_info_shows_the_rate_that_was_given(self):
        info = self.info(waves.saleae(waves.rz(), 900_000), "--resolution", "10ns")
        self.assertEqual((info["sample_rate_hz"], info["rate_inferred"]), (100e6, False))

    def test_the_glitch_filter_removes_ringing(self):
        def ringing(line):
            return line[:1] + [(time + delay, level ^ flip) for time, level in line[1:]
                               for delay, flip in ((0, 0), (10, 1), (20, 0))]

        content = waves.vcd({"D0": ringing(SCL), "D1": ringing(SDA)})
        self.assert_levels(self.play(content, "tm2665", "--glitch", "11ns"))
        for glitch, factor in ("11ns", 1), ("10ns", 3):
            self.assertEqual([c["edges"] for c in self.info(content, "--glitch", glitch)["channels"]],
                             [factor * (len(SCL) - 1), factor * (len(SDA) - 1)])

    def test_until_stops_before_a_fault_further_on(self):
        text = waves.vcd({"DIN": waves.rz([waves.WORD] * 200)}) + "#5\n1!\n"
        self.play(text, "tm3130", "--until", "300us")
        self.text(text, "tm3130", status=2)


if __name__ == "__main__":
    unittest.main()
