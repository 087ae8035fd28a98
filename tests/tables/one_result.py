"""One transfer, saved in every form, gives one result."""

import json
import unittest

import forms
from harness import SANITIZED, Case

RATE = 24_000_000
RAM = [0x01, 0x80, 0xFF, 0x2C]
TM2665_WRITES = [[0x40], [0x3F, *RAM, *[0] * 12], [0x82]]  # one grid; current and RAM; display on


class OneResult(Case):
    def reports(self, recording, chip, status=0):
        files = forms.every_form(recording)
        for name, content in files.items():
            self.write(name, content)
        for name in sorted({name.split("/")[0] for name in files}):
            done = self.tmsim("run", name, "--chip", chip, "--json", status=None)
            if "built without" not in done.stderr:
                self.assertEqual(done.returncode, status, name + done.stdout + done.stderr)
                yield name, json.loads(done.stdout)

    def check(self, recording, chip, levels):
        results = {}
        for name, report in self.reports(recording, chip):
            found = [level for entry in report["chips"] for level in entry["levels"]]
            self.assertEqual(found[:len(levels)], levels, name)
            results[name] = report["chips"], [(f["rule"], f["severity"]) for f in report["findings"]]
            # Logic 1 alone states no end, and is followed by a millisecond of quiet.
            end_ns = (recording.changes[-1][0] / RATE * 1e9 + 1e6 if name == "logic_1.csv"
                      else recording.length / RATE * 1e9)
            self.assertAlmostEqual(report["end_ns"], end_ns, delta=1, msg=name)
        for name, result in results.items():
            self.assertEqual(result, results["pulseview.vcd"], name)

    def test_i2c(self):
        pieces = forms.clocked([[0x78, *data] for data in TM2665_WRITES], has_ack=True)
        self.check(forms.record(["SCL", "SDA"], RATE, pieces), "tm2665", RAM)

    @unittest.skipIf(SANITIZED, "takes the same paths through the readers as I2C")
    def test_two_wire(self):
        pieces = forms.clocked([[0x80], [0xC0, *RAM]], has_ack=False, low_ns=1510)
        self.check(forms.record(["CLK", "DIO"], RATE, pieces), "tm2612", RAM)

    def test_return_to_zero(self):
        words = [0x80F0A501, 0x12345678]
        self.check(forms.record(["DIN"], RATE, forms.return_to_zero(words)), "tm3130:count=2",
                   [word >> bit & 1 for word in words for bit in range(32)])

    @unittest.skipIf(SANITIZED, "takes the same paths through the readers as return-to-zero")
    def test_dmx(self):
        self.check(forms.record(["DMX"], RATE, forms.dmx(RAM)), "tm512bce", RAM[:3])

    def test_a_fault_is_the_same_fault(self):
        pieces = forms.clocked([[0x78, 0x40]], has_ack=True, low_ns=375, high_ns=1000 + 1000 // 24)
        recording = forms.record(["SCL", "SDA"], RATE, pieces)
        for name, report in self.reports(recording, "tm2665", status=1):
            errors = [f for f in report["findings"] if f["severity"] == "error"]
            self.assertEqual([f["rule"] for f in errors], ["i2c.low-short"], name)
            self.assertAlmostEqual(errors[0]["measured_ns"], 375, delta=1, msg=name)

    def test_decoded_exports_match_the_raw_capture(self):
        pieces = forms.clocked([[0x78, *data] for data in TM2665_WRITES], has_ack=True)
        self.write("raw.vcd", forms.vcd(forms.record(["SCL", "SDA"], RATE, pieces)))
        raw = self.report("raw.vcd", "--chip", "tm2665")
        for name, content in forms.decoded_forms(0x3C, TM2665_WRITES).items():
            self.write(name, content)
            report = self.report(name, "--chip", "tm2665", "--strict")
            self.assertEqual(report["chips"], raw["chips"], name)
            self.assertRegex(self.tmsim("run", name, "--chip", "tm2665").stdout,
                             r"timing\s+was\s+not\s+checked")


if __name__ == "__main__":
    unittest.main()
