import json
import os
import subprocess
import unittest

import bench
from harness import BUILD, SOURCE

EXAMPLES = BUILD / "examples" / "avr"

USES_BEFORE_DEFINING = """#include "answer.h"
void setup() { Serial.begin(115200); greet(ANSWER); }
void loop() {}
ISR(INT0_vect) {}
#ifdef __AVR__
void greet(uint8_t value) { Serial.println(value); }
#endif
"""


class Examples(bench.Case):
    def test_counted_sender_passes_with_pulses_of_6_and_13_cycles(self):
        run = self.play(EXAMPLES / "tm3130.elf", "tm3130:count=2", until="55ms", status=0)
        self.assertEqual(run.rules, [])
        self.assertEqual([sum(chip["levels"]) for chip in run.report["chips"]], [32, 8])
        widths = bench.gaps(run.pulses("DIN", 1))
        self.assertEqual(set(widths[0::2]), {6, 13})
        self.assertEqual(widths[:4], [13, 7, 13, 7])

    def test_counted_sender_fails_at_half_the_clock(self):
        run = self.play(EXAMPLES / "tm3130.elf", "tm3130:count=2", clock="8MHz", until="55ms",
                        status=1)
        self.assertIn("rz.high-time", run.rules)

    def test_long_interrupt_gives_a_gap(self):
        run = self.play(EXAMPLES / "tm3130_interrupted.elf", "tm3130:count=2", until="200ms",
                        status=1)
        self.assertEqual(run.rules, ["rz.gap"])

    def test_dmx_sender_colours_four_nodes(self):
        run = self.play(EXAMPLES / "dmx.elf", "tm512bce:count=4", until="50ms", status=0)
        self.assertEqual((run.rules, run.prints), ([], ""))
        self.assertEqual([chip["levels"] for chip in run.report["chips"]],
                         [[255, 0, 0], [255, 128, 0], [0, 255, 0], [0, 64, 255]])

    def test_sketch_on_real_wire_gives_the_picture_of_the_host_build(self):
        host = BUILD / "bin" / "example_sketch"
        if not (EXAMPLES / "sketch.elf").exists() or not host.exists():
            self.skipTest("needs arduino-core-avr and the Arduino shim")
        done = self.start(EXAMPLES / "sketch.elf", "tm2665", "--json", until="1s", status=0)
        on_host = subprocess.run([host, "--chip", "tm2665", "--until", "1s", "--json"],
                                 capture_output=True, text=True, check=True)
        report = json.loads(done.stdout)
        stripe = [255, 160, 96, 48, 16, 4, 0, 0]  # moved twice in the second
        self.assertEqual(report["chips"][0]["levels"],
                         [stripe[(grid + segment + 2) % 8] for grid in range(8) for segment in range(16)])
        self.assertEqual(report["chips"], json.loads(on_host.stdout)["chips"])
        self.assertEqual((report["findings"], done.stderr), ([], "TM2665 ready\n"))

    def test_build_sketch_adds_prototypes(self):
        if not (EXAMPLES / "sketch.elf").exists():
            self.skipTest("needs arduino-core-avr and the Arduino shim")
        self.write("my sketch/answer.h", "#define ANSWER 42\n")
        sketch, elf = self.write("my sketch/greet.ino", USES_BEFORE_DEFINING), self.folder / "greet.elf"
        subprocess.run(["sh", SOURCE / "examples/avr/build-sketch", sketch, elf], check=True,
                       env={**os.environ, "TMSIM_SKETCH": str(BUILD / "bin/tmsim-sketch")})
        self.assertEqual(self.start(elf, "tm2665", "--json", until="5ms", status=0).stderr.split(), ["42"])


unittest.main()
