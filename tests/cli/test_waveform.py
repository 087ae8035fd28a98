"""--vcd"""

import unittest

from harness import Case
from samples import EVERY_CHIP, LIT, LOW_SHORT, Vcd

US = 10**6


class Waveform(Case):
    def trace(self, script, *args, status=0):
        self.write("a.stim", script)
        self.tmsim("run", "a.stim", "--vcd", "a.vcd", *args, status=status)
        return Vcd((self.folder / "a.vcd").read_text())

    def test_every_pin_is_a_wire_under_its_datasheet_name(self):
        vcd = self.trace(LIT)
        pins = ["SCL", "SDA"] + [f"SEG{n + 1}" for n in range(16)] + [f"GRID{n + 1}" for n in range(8)]
        self.assertEqual({name: kind for name, kind in vcd.kinds.items() if name.startswith("u1.")},
                         {f"u1.{pin}": "wire 1" for pin in pins})

    def test_a_segment_is_high_for_its_level_in_steps(self):
        self.assertEqual(set(self.trace(LIT).pulses("u1.SEG16", 1)), {128 * US})

    def test_the_ack_is_on_sda(self):
        vcd = self.trace("chip tm2665\nwrite 0x47\nwrite to 0x3D 0\n")
        bits = "".join(str(vcd.value("u1.SDA", at)) for at, level in vcd["u1.SCL"][1:] if level)
        self.assertEqual(bits, "01111000" "0" "01000111" "0" "0" "01111010" "1" "0")

    def test_decoded_bytes_and_findings_are_signals(self):
        vcd = self.trace(LOW_SHORT, status=1)
        values = [vcd.value("i2c_decoded.value", at) for at, _ in vcd["i2c_decoded.index"][1:]]
        self.assertEqual(values, [0x47, 0x78, 0x3F] + [0x80] * 128 + [0x78, 0x82])
        first_ns = self.report("a.stim", status=1)["findings"][0]["first_ns"]
        self.assertEqual(vcd["u1_findings.error_i2c_low_short"], [(0, 0), (round(first_ns * 1000), 1)])

    def test_pins_on_one_wire_share_an_identifier(self):
        vcd = self.trace("chip tm3130 count=2\nchip tm512bce count=2\nwrite 1 2\n")
        for one, other in [("u1.DO", "u2.DIN"), ("u3.AI", "u4.AI"), ("u3.ADRO", "u4.ADRI")]:
            self.assertEqual(vcd.ids[one], vcd.ids[other])
        self.assertNotEqual(vcd.ids["u1.DIN"], vcd.ids["u2.DIN"])
        self.assertEqual(vcd.pulses("u2.DIN", 1), [400_000, 800_000] + [400_000] * 30)

    def test_the_same_run_gives_the_same_bytes_to_its_last_instant(self):
        self.assertEqual(self.trace(LIT, "--until", "9ms").end, 9000 * US)
        piped = self.tmsim("run", "a.stim", "--until", "9ms", "--vcd", "-").stdout
        self.assertEqual(piped, (self.folder / "a.vcd").read_text())

    def test_a_window_is_a_cut_of_the_whole(self):
        start, end = 40_100 * US, 95_000 * US
        whole = self.trace(LIT, "--until", "100ms")
        part = self.trace(LIT, "--until", "100ms", "--vcd-from", "40.1ms", "--vcd-to", "95ms")
        self.assertEqual(part.end, end)
        for name in whole.ids:
            inside = [change for change in whole[name] if start < change[0] <= end]
            self.assertEqual(part[name], [(start, whole.value(name, start))] + inside)

    def test_a_filter_takes_names_scopes_and_wildcards(self):
        script = "chip tm3130 count=3\nwrite 1 2 3\n"
        whole = self.trace(script)
        part = self.trace(script, "--vcd-signals", "u2.din, u3.GR*", "--vcd-signals", "rz_decoded")
        self.assertEqual(list(part.ids), ["u2.DIN", "u3.GR0", "u3.GR1", "u3.GR2", "u3.GR3",
                                          "rz_decoded.value", "rz_decoded.index"])
        for name in part.ids:
            self.assertEqual(part[name], whole[name])

    def test_replaying_it_gives_the_same_result(self):
        boards = [([chip], script) for chip, script in EVERY_CHIP.items()]
        boards.append((list(EVERY_CHIP), "".join(
            f"use {chip.split(':')[0]}\n{script}" for chip, script in EVERY_CHIP.items())))
        boards.append((["tm2665"], LOW_SHORT))
        for chips, script in boards:
            with self.subTest(chips):
                options = [word for chip in chips for word in ("--chip", chip)]
                first = self.report(self.write("a.stim", script), *options, "--vcd", "a.vcd", status=None)
                again = self.report("a.vcd", *options, "--vcd", "b.vcd", status=None)
                self.assertTrue(all(any(chip["duty"]) for chip in first["chips"]))
                self.assertEqual(again["chips"], first["chips"])
                self.assertEqual((self.folder / "a.vcd").read_text(), (self.folder / "b.vcd").read_text())


if __name__ == "__main__":
    unittest.main()
