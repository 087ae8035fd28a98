"""Recordings of real hardware, and dumps from eight writers of VCD."""

import json
import unittest

import expected
import harness


class Recordings(expected.Case):
    def test_each_recording_gives_its_levels_and_errors(self):
        self.assertTrue(expected.cases())
        for case in expected.cases():
            with self.subTest(case["file"], args=case["args"]):
                self.assert_case(case, harness.CAPTURES / case["file"])

    def test_four_busy_channels_need_a_pin(self):
        done = self.tmsim("run", harness.CAPTURES / "ws281x_4ch_5mhz_snippet.sr", "--chip", "tm3130", status=2)
        self.assertRegex(done.stderr, "(?s)UNI4.*--pin DIN=UNI1")

    def test_each_dialect_is_read_to_its_end_and_its_bits_can_be_pins(self):
        # The last timestamp in ns, and a channel, as the files show them.
        dumps = {
            "ghdl-pcpu-crlf": (18_200, "dut.outdata[31]"),
            "icarus-reopened-scopes": (20e9, "tb.d.c.g.a1b.b[7]"),
            "migen": (None, "sys_clk"),
            "modelsim-clkdiv": (510, "clkdiv2n_tb.t1.r_nxt[2]"),
            "pulseview-jtag": (2_213_166_625, "libsigrok.TCK"),
            "verilator-vlt_dump": (56, "TOP.makerchip.cyc_cnt[0]"),
            "vivado-ila": (1.014, "dut.Uart_ETH_i/Uart_Blocks/Uart_0/Uart_Rec_0/UART_RX_1_o_Data[7]"),
            "vivado-xsim-crlf": (999, "simulation.dut.m1.x[15]"),
        }
        for name, (length_ns, channel) in dumps.items():
            with self.subTest(name):
                path = harness.CAPTURES / "vcd-dialects" / f"{name}.vcd"
                info = json.loads(self.tmsim("info", path, "--json").stdout)
                self.assertEqual(info["length_ns"], length_ns)
                self.assertIn(channel, [c["name"] for c in info["channels"]])
                done = self.tmsim("run", path, "--chip", "tm3130", "--pin", f"DIN={channel}", status=None)
                self.assertEqual(done.returncode == 2, length_ns is None, done.stderr)


if __name__ == "__main__":
    harness.need_captures()
    unittest.main()
