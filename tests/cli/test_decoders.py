"""Other people's tools read tmsim's waveforms."""

import re
import subprocess
import unittest

from harness import Case, need_programs
from samples import LIT, LOW_SHORT


class Decoders(Case):
    def tool(self, *args):
        done = subprocess.run(args, cwd=self.folder, capture_output=True, text=True, check=True, timeout=60)
        self.assertEqual(done.stderr, "")
        return done.stdout

    def sigrok(self, script, downsample, decoder, annotations):
        self.tmsim("run", self.write("a.stim", script), "--vcd", "a.vcd", status=None)
        return self.tool("sigrok-cli", "-i", "a.vcd", "-I", f"vcd:downsample={downsample}",
                         "-P", decoder, "-A", annotations)

    def test_sigrok_decodes_the_i2c_bytes_and_acks(self):
        text = self.sigrok(LOW_SHORT.replace("0x80*128", "0..127"), 100_000, "i2c:scl=SCL:sda=SDA",
                           "i2c=address-write:data-write:ack:nack")
        self.assertEqual([int(byte, 16) for byte in re.findall(r"write: (\w\w)", text)],
                         [0x3C, 0x47, 0x3C, 0x3F, *range(128), 0x3C, 0x82])
        self.assertEqual((text.count(": ACK"), text.count("NACK")), (134, 0))

    def test_sigrok_decodes_the_dmx_slots(self):
        text = self.sigrok("chip tm512bce count=8\nwait 100us\nwrite 101..124\nwait 1ms\n", 500_000,
                           "uart:rx=AI:baudrate=250000:format=dec", "uart=rx-data")
        # A UART sees the break as a zero too, before the start code.
        self.assertEqual([int(line.split()[-1]) for line in text.splitlines()], [0, 0, *range(101, 125)])

    def test_sigrok_decodes_a_dmx_packet(self):
        # This decoder takes any long level for the break, and needs a pause after each slot.
        text = self.sigrok("chip tm512bce\nbus stop=12us\nwrite 101..124\nwait 1ms\n", 500_000,
                           "dmx512:dmx=AI", "dmx512=data")
        self.assertEqual([int(value) for value in re.findall(r": (\d+) /", text)], [0, *range(101, 125)])

    def test_a_golden_survives_a_trip_through_fst(self):
        self.write("a.stim", LIT + "write 0x70\nexpect finding chip.unknown-command\n")
        self.tmsim("test", "a.stim", "--update")
        before = (self.folder / "a.vcd").read_text()
        self.tool("vcd2fst", "a.vcd", "a.fst")
        after = self.tool("fst2vcd", "a.fst")
        self.assertNotEqual(before, after)
        self.write("a.vcd", after)
        self.tmsim("test", "a.stim")
        self.tmsim("test", "a.stim", "--frames")


if __name__ == "__main__":
    need_programs("sigrok-cli", "vcd2fst", "fst2vcd")
    unittest.main()
