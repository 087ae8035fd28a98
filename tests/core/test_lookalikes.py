"""Faults that resemble other faults: each must give its own finding, and that one alone."""

import unittest

from harness import Case

FRAMES = "repeat 3 {write 1..30}"


class Lookalikes(Case):
    def findings(self, script):
        report = self.report(self.write("a.stim", script), status=None)
        return [each for each in report["findings"] if each["severity"] != "note"]

    def assert_rules(self, script, *rules):
        found = self.findings(script)
        self.assertEqual([each["rule"] for each in found], list(rules), script)
        return found

    def test_a_break_that_could_be_a_slot_is_still_a_short_break(self):
        for bus, data in (("400kHz break=44us", "0*100"), ("break=44us", "0*30"), ("break=40us", "1..30")):
            found = self.assert_rules(f"chip tm512bce; bus {bus}; repeat 3 {{write {data}}}", "dmx.break-short")
            self.assertEqual(found[0]["count"], 3)

    def test_slots_as_long_as_breaks_are_a_wrong_rate(self):
        for bus, bit_ns in (("57600Hz", 17361), ("100kHz break=88us", 10000), ("9600Hz", 104167)):
            found = self.assert_rules(f"chip tm512bce; bus {bus}; {FRAMES}", "dmx.baud")
            self.assertAlmostEqual(found[0]["measured_ns"], bit_ns, delta=1)

    def test_a_low_at_power_up_does_not_make_the_first_break_a_slow_slot(self):
        self.assert_rules(f"chip tm512bce; pin AI low; wait 5ms; pin AI high; wait 1ms; {FRAMES}")

    def test_inverted_packets_that_partly_decode_are_polarity_alone(self):
        self.write("a.stim", "chip tm512bce; bus break=1ms mab=44us stop=12us;"
                             "write 0*28; write 0xF0*28; write 0*28")
        self.tmsim("run", "a.stim", "--vcd", "a.vcd")
        report = self.report("a.vcd", "--chip", "tm512bce", "--pin", "AI=BI", "--pin", "BI=AI", status=1)
        self.assertEqual([each["rule"] for each in report["findings"]], ["dmx.polarity"])

    def test_rdm_straight_after_a_frame_is_no_high_frame_rate(self):
        self.assert_rules("chip tm512bce; bus interval=0; repeat 3 {write 1..255; write code 0xCC 1 24 1..23}",
                          "dmx.start-code")

    def test_a_start_bit_at_an_unusual_rate_is_no_start_slot(self):
        for code in (0x55, 0xFF):
            self.assert_rules(f"chip tm512bce; write 1..99; bus 435kHz; write code {code} {code}*30; wait 1ms",
                              "dmx.start-code")

    def test_a_node_that_can_get_no_data_is_dark(self):
        self.assert_rules("chip tm512bce; pin ADRI low; write addresses 4", "chip.dark")
        self.assert_rules("chip tm512bce; write addresses 4096; write 1..30", "chip.dark")
        self.assert_rules("chip tm512bce; write 1..30; damage eeprom 1; damage eeprom 2; power cycle", "chip.dark")

    def test_seven_bits_and_the_clock_of_a_stop_are_no_byte(self):
        self.assert_rules("chip tm2612; write 0x1F; write 0x78; write 0xC0 1*80; write 0x88;"
                          "start; send 0xC0; bits 1*7; stop", "twowire.partial-byte")

    def test_each_bus_has_its_own_finding(self):
        found = self.findings("chip tm2665; chip tm2665 bus=b; use u2; bus low=400ns; write 0x47;"
                              "use u1; bus low=450ns; write 0x47")
        self.assertEqual({each["chip"]: each["measured_ns"] for each in found if each["rule"] == "i2c.low-short"},
                         {"u1": 450, "u2": 400})

    def test_a_scan_count_one_too_high_is_not_also_an_overrun(self):
        found = self.assert_rules("chip tm2665; write 0x48; write 0x3F 1*128; write 0x82", "chip.unknown-command")
        self.assertIn("0x47", found[0]["message"])

    def test_a_start_address_without_ads_is_named(self):
        found = self.assert_rules("chip tm2665; write 0x41; write 0x3F; write 0xC0 1*16; write 0xC1 1*16;"
                                  "write 0x82", "chip.ram-unwritten")
        self.assertIn("ADS=0", found[0]["message"])

    def test_a_capture_without_acks_says_so_and_one_with_them_does_not(self):
        for chips, is_noted in (("chip tm2665", False), ("chip tm19312", True)):
            self.write("a.stim", f"{chips}; start; send 0x78 0x47; stop")
            self.tmsim("run", "a.stim", "--vcd", "a.vcd", status=None)
            report = self.report("a.vcd", "--chip", "tm2665", "--resolution", "10ns")
            self.assertEqual("never acknowledged" in str(report["remarks"]), is_noted)

    def test_a_table_of_dmx_bits_is_exact(self):
        bits = [1] * 30 + [0] * 11 + [1] * 3 + ([0] * 9 + [1] * 2) * 30 + [1] * 30
        self.write("a.csv", "Time (us),AI\n" + "".join(f"{4 * i},{bit}\n" for i, bit in enumerate(bits)
                                                      if i in (0, len(bits) - 1) or bit != bits[i - 1]))
        report = self.report("a.csv", "--chip", "tm512bce", status=1)
        self.assertEqual([each["rule"] for each in report["findings"]], ["dmx.break-short"])

    def test_dmx_sampled_once_a_bit_is_never_blamed_on_the_driver(self):
        self.write("a.stim", f"chip tm512bce; bus break=44us; {FRAMES}")
        self.tmsim("run", "a.stim", "--vcd", "a.vcd", status=1)
        found = self.report("a.vcd", "--chip", "tm512bce", "--resolution", "4us", "--strict")["findings"]
        self.assertEqual([(each["rule"], each["severity"]) for each in found], [("dmx.baud", "note")])

    def test_a_capture_that_starts_inside_a_frame_shows_no_unwritten_ram(self):
        self.write("a.stim", "chip tm2665; repeat 2 {write 0x47; write 0x3F 1*128; write 0x82}")
        self.tmsim("run", "a.stim", "--vcd", "late.vcd", "--vcd-from", "1ms")
        self.assertEqual(self.report("late.vcd", "--chip", "tm2665", "--strict")["findings"], [])


if __name__ == "__main__":
    unittest.main()
