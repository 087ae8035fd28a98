import unittest

import bench
from bench import gaps

PROBE = "twi(_BV(TWSTA)); twi_send(0xA8); twi_stop();"


class Twi(bench.Case):
    def test_clock_follows_twbr_and_the_prescaler(self):
        # The period is 16 + 2 x TWBR x 4^TWPS cycles, and low is two cycles short of half of it.
        for twbr, twps, high, low in [(72, 0, 82, 78), (12, 0, 22, 18), (3, 2, 58, 54), (1, 0, 11, 7)]:
            run = self.run_main(f"TWBR = {twbr}; TWSR = {twps}; {PROBE}", "tm19312")
            self.assertEqual(gaps(run.pulses("SCL", 1))[:17], [high, low] * 8 + [high])

    def test_a_change_of_rate_applies_to_the_next_transfer(self):
        run = self.run_main(f"TWBR = 72; {PROBE} TWBR = 32; {PROBE}", "tm19312")
        highs = gaps(run.pulses("SCL", 1))[0::2]
        self.assertEqual((highs[:9], highs[10:19]), ([82] * 9, [42] * 9))

    def test_firmware_waits_nine_clocks_for_a_byte(self):
        run = self.run_main("""TWBR = 72; DDRD = 0x80; twi(_BV(TWSTA)); TWDR = 0xA8;
            PORTD = 0x80; twi(0); PORTD = 0;""", "tm19312", "SDB=PD7")
        self.assertIn(gaps(run.pulses("SDB", 1))[0] - 9 * 160, range(16))  # and one turn of polling

    def test_status_codes_of_a_write_a_repeated_start_and_a_read(self):
        run = self.run_main("""TWBR = 72; show(TWSR); show(twi(_BV(TWSTA))); show(twi_send(0xA8));
            show(twi_send(0x00)); show(twi(_BV(TWSTA))); show(twi_send(0x20)); show(twi_send(1));
            show(twi(_BV(TWSTA))); show(twi_send(0xA9)); show(twi(_BV(TWEA))); show(twi(0)); show(TWDR);
            show(twi(_BV(TWSTO) | _BV(TWSTA))); twi_stop(); show(TWSR); show(TWCR);""", "tm19312")
        self.assertEqual(run.shown, [0xF8, 0x08, 0x18, 0x28, 0x10, 0x20, 0x30,
                                     0x10, 0x48, 0x50, 0x58, 0xFF, 0x08, 0xF8, 0x04])
        self.assertIn("i2c.read", run.rules)

    def test_twsto_stays_set_until_the_stop_is_out(self):
        run = self.run_main("""TWBR = 72; twi(_BV(TWSTA)); twi_send(0xA8); TWCR = 0x94;
            WAIT(140); uint8_t during = TWCR; WAIT(40); uint8_t after = TWCR; show(during); show(after);""",
                            "tm19312")
        self.assertEqual(run.shown, [0x14, 0x04])

    def test_a_start_asked_for_during_the_stop_follows_it(self):
        run = self.run_main("TWBR = 72; twi(_BV(TWSTA)); twi_send(0xA8); TWCR = 0x94; twi_set_level(9);",
                            "tm19312", status=0)
        self.assertEqual((run.levels[0], run.rules), (9, []))

    def test_writing_twdr_too_early_collides(self):
        run = self.run_main("TWDR = 1; show(TWCR); show(TWDR); twi(_BV(TWSTA)); TWDR = 2; show(TWCR & 8);",
                            "tm19312")
        self.assertEqual(run.shown, [0x08, 0xFF, 0])

    def test_interrupts_drive_a_transfer_while_the_cpu_sleeps(self):
        run = self.run_main("""TWBR = 72; twi_set_level(1); TWCR = 0xA5; sei(); for (;;) sleep_mode();""",
                            "tm19312", status=0, extra="""
            ISR(TWI_vect) {
                static const int16_t steps[] = {0xA8, 0x04, 200, -1, 0xA8, 0x16, 0};
                static uint8_t next;
                if (next == 7) { TWCR = 0x94; return; }
                const int16_t step = steps[next++];
                TWDR = step;
                TWCR = step < 0 ? 0xB5 : 0x85;
            }""")
        self.assertEqual(run.levels[0], 200)

    def test_the_interrupt_repeats_until_twint_is_cleared(self):
        run = self.run_main("TWCR = 0xA5; sei(); WAIT(2000); show(calls);", "tm19312",
                            extra="volatile uint8_t calls; ISR(TWI_vect) { if (++calls == 3) TWCR = 4; }")
        self.assertEqual(run.shown, [3])

    def test_400_khz_is_too_short_a_low_for_the_tm19312_and_the_remedy_works(self):
        run = self.run_main("TWBR = 12; twi_set_level(5);", "tm19312", status=1)
        self.assertEqual(run.rules, ["i2c.low-short"])
        self.assertEqual(run.report["findings"][0]["measured_ns"], 1125)
        self.assertIn("TWBR = 15 ", run.remarks)  # 21 cycles are the first to reach 1.3 us
        self.assertEqual(self.run_main("TWBR = 15; twi_set_level(5);", "tm19312").rules, [])

    def test_a_transfer_cut_by_until_is_no_fault(self):
        run = self.run_main("TWBR = 72; twi_set_level(5); for (;;) twi_set_level(5);", "tm19312",
                            until="1.56ms", status=0)
        self.assertEqual(run.rules, [])

    def test_each_mcu_has_it_on_its_own_pins(self):
        for mcu, scl, sda in [("atmega168", "PC5", "PC4"), ("atmega2560", "PD0", "PD1"),
                              ("atmega32u4", "PD0", "PD1"), ("atmega1284p", "PC0", "PC1"),
                              ("atmega8", "PC5", "PC4"), ("atmega32", "PC0", "PC1")]:
            run = self.run_main("TWBR = 72; twi_set_level(77);", "tm19312", mcu=mcu, status=0)
            self.assertEqual(run.levels[0], 77, mcu)
            self.assertRegex(run.remarks, f"{scl}.* for SCL, {sda}.* for SDA")


unittest.main()
