"""Sketches as commands, and tmsim-sketch."""

import unittest

from harness import BUILD
from runner_case import RunnerCase

EXAMPLE = BUILD / "bin/example_sketch"
SKETCH = BUILD / "bin/tmsim-sketch"

MAIN_TAB = """\ufeff// void fake(int) { "in a comment"
#include <Pulse.h>
#include "helper.h"
struct Pixel { int level; void dim() { level /= 2; } };
const uint8_t gamma[] = {0, 1};
unsigned long time, index;
Pulse pulse(7);
#if 0
Missing unused(Missing m) { return m; }
#endif

void setup()
{
  Serial.begin(9600);
  Pixel pixel = {twice(21)};
  Serial.println(describe(pixel, '}'));
  for (int i = 0; i < 20; i++) pulse.send();
  Serial.flush();
  exit(7);
}
void loop() {}
"""

SECOND_TAB = """
template <class T> T same(T value) { return value; }
static const String
describe(const Pixel &pixel, char end) { return String("{level ") + same(pixel.level) + end; }
"""

LIBRARY = """
#include <Arduino.h>
struct Pulse {
  byte pin;
  Pulse(byte p) : pin(p) { pinMode(pin, OUTPUT); }
  void send();
};
"""


class ArduinoRunner(RunnerCase):
    def test_example_draws_its_stripes_and_moves_them(self):
        stripe = [255, 160, 96, 48, 16, 4, 0, 0]
        for until, phase in (("100ms", 0), ("1s", 2)):
            report = self.report_of(EXAMPLE, "--chip", "tm2665", "--until", until, "--strict")
            self.assertEqual(report["chips"][0]["levels"],
                             [stripe[(grid + seg + phase) % 8] for grid in range(8) for seg in range(16)])
            self.assertEqual(report["findings"], [])

    def test_waveform_replays_to_the_same_picture(self):
        live = self.report_of(EXAMPLE, "--chip", "tm2665", "--until", "20ms", "--vcd", "out.vcd")
        self.assertEqual(self.report("out.vcd", "--chip", "tm2665")["chips"], live["chips"])

    def test_a_missing_until_is_ten_seconds(self):
        output = self.run_program(EXAMPLE, "--chip", "tm2665").stdout
        self.assertIn("TM2665 ready\n", output)
        self.assertIn("ends at 10 s", output)

    def test_bad_options_cannot_run(self):
        for option, message in (("--gpio-time=3", "--gpio-time"), ("--clock=1Hz", "clock"),
                                ("--gpio-tim=3us", "'--gpio-time'"), ("--pin=SDA=Q1", "no 'Q1'"),
                                ("--clock", "needs a value")):
            with self.subTest(option):
                done = self.run_program(EXAMPLE, "--chip", "tm2665", option, status=2)
                self.assertIn(message, done.stderr)

    def test_sketch_builds_with_tabs_prototypes_and_a_library(self):
        self.write("my lamp/my lamp.ino", MAIN_TAB.replace("\n", "\r\n"))
        self.write("my lamp/a.ino", SECOND_TAB)
        self.write("my lamp/helper.h", 'extern "C" int twice(int);')
        self.write("my lamp/helper.c", "#include <Arduino.h>\nint twice(int new) { return max(new, 0) * 2; }")
        self.write("Pulse/src/Pulse.h", LIBRARY)
        self.write("Pulse/src/Pulse.cpp", '#include "Pulse.h"\n'
                   "void Pulse::send() { digitalWrite(pin, HIGH); digitalWrite(pin, LOW); }")
        self.run_program(SKETCH, "my lamp", "--library", "Pulse", "-o", "lamp")

        unwired = self.run_program("./lamp", "--chip", "tm3130").stdout
        self.assertIn("{level 42}\n", unwired)
        self.assertIn("--pin DIN=D7", " ".join(unwired.split()))
        report = self.report_of("./lamp", "--chip", "tm3130", "--pin", "DIN=7", status=1)
        self.assertEqual((report["findings"][0]["rule"], report["findings"][0]["measured_ns"]),
                         ("rz.high-time", 4000))

    def test_sketch_errors_name_the_sketchs_line(self):
        self.write("bad.ino", "void setup() {}\n\nvoid loop() { nothing(); }\n")
        self.assertIn("bad.ino:3:", self.run_program(SKETCH, "bad.ino", "-o", "bad", status=2).stderr)
        self.assertIn("no sketch", self.run_program(SKETCH, "none.ino", "-o", "bad", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
