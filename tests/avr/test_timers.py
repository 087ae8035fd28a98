"""Expected values are from the datasheets' formulas for each waveform generation mode."""

import unittest

import bench
from bench import gaps

OC1A = ("tm3130", "DIN=PB1")
TOGGLE = r'{ __asm__("sbi 3, 0\n reti"); }'


class Timers(bench.Case):
    def test_each_mode_gives_its_high_and_low_on_the_pin(self):
        for setup, high, low in [
            ("OCR1A = 9; TCCR1A = 0x40; TCCR1B = 0x09;", 10, 10),                  # CTC, toggling
            ("ICR1 = 19; TCCR1A = 0x82; OCR1A = 5; TCCR1B = 0x19;", 6, 14),        # fast, top ICR
            ("TCCR1A = 0xC1; OCR1A = 99; TCCR1B = 0x0A;", 156 * 8, 100 * 8),       # fast, inverted
            ("TCCR1A = 0x81; OCR1A = 100; TCCR1B = 0x01;", 200, 310),              # phase correct
            ("ICR1 = 300; TCCR1A = 0x80; OCR1A = 70; TCCR1B = 0x11;", 140, 460),   # and frequency
        ]:
            run = self.run_main("DDRB = 2;" + setup, *OC1A, until="2ms")
            edges = run.pulses("DIN", 1)
            self.assertEqual(gaps(edges)[6:10], [high, low] * 2, setup)

    def test_pwm_takes_a_new_compare_value_at_the_next_period(self):
        run = self.run_main("""DDRB = 2; TCCR1A = 0x81; OCR1A = 99; TCCR1B = 0x09; WAIT(256 + 20);
            OCR1A = 49;""", *OC1A, until="1ms")
        self.assertEqual(gaps(run.pulses("DIN", 1))[:4], [100, 156, 50, 206])

    def test_a_stopped_timer_keeps_and_takes_its_count(self):
        # STS takes two cycles, so the timer runs for 198 + 2.
        run = self.run_main(r"""TCNT1 = 0x1234; WAIT(50);
            __asm__ volatile("sts 0x81, %0\n .rept 198\n nop\n .endr\n sts 0x81, r1" :: "r"((uint8_t)1));
            WAIT(50); uint16_t count = TCNT1; show(count >> 8); show(count);""", *OC1A)
        self.assertEqual(run.shown, [0x12, 0x34 + 200])

    def test_a_loaded_count_shortens_the_time_to_the_overflow(self):
        run = self.run_main("""DDRB = 1; TCNT1 = 65536 - 1600; PORTB = 1; TCCR1B = 1;
            loop_until_bit_is_set(TIFR1, TOV1); PORTB = 0;""", "tm3130", "DIN=PB0")
        self.assertIn(gaps(run.pulses("DIN", 1))[0] - 1600, range(10))  # and one turn of polling

    def test_a_timer_that_nobody_watches_keeps_counting(self):
        run = self.run_main("""OCR1A = 99; TCCR1B = 0x09; uint8_t before = TCNT1L; WAIT(1000000 - 2 + 37);
            uint8_t after = TCNT1L; show(after - before); TIFR1 = 7; WAIT(100); show(TIFR1);""",
                            *OC1A, until="70ms")
        self.assertEqual(run.shown, [37, 0x06])  # both matches and no overflow

    def test_traffic_on_the_capture_pin_leaves_icr_alone(self):
        run = self.run_main("ICR1 = 77; TCCR1B = 0x19; DDRB = PORTB = 1; PORTB = 0; show(ICR1L);", *OC1A)
        self.assertEqual(run.shown, [77])

    def test_setting_one_flag_bit_clears_only_that_flag(self):
        run = self.run_main("TCCR0B = 1; WAIT(300); TCCR0B = 0; TIFR0 |= 2; show(TIFR0);", *OC1A)
        self.assertEqual(run.shown, [0x05])

    def test_interrupts_resume_after_a_long_cli(self):
        run = self.run_main("""DDRB = 1; OCR1A = 99; TCCR1B = 0x09; TIMSK1 = 2; WAIT(20000); sei();
            for (;;) {}""", "tm3130", "DIN=PB0", until="2ms", extra="ISR(TIMER1_COMPA_vect, ISR_NAKED)" + TOGGLE)
        # The one that was waiting, then matches 201 to 319 in the 32,000 cycles less the start-up.
        self.assertEqual(len(run.pulses("DIN", 1)), 1 + 119)

    def test_the_watch_crystal_runs_in_power_save(self):
        run = self.run_main("""DDRB = 1; ASSR = _BV(AS2); TCCR2B = 5; TIMSK2 = 1; sei();
            set_sleep_mode(SLEEP_MODE_PWR_SAVE); for (;;) sleep_mode();""", "tm3130", "DIN=PB0",
                            until="3.5s", extra="ISR(TIMER2_OVF_vect, ISR_NAKED)" + TOGGLE)
        self.assertEqual(gaps(run.pulses("DIN", 1)), [16000000] * 2)  # 256 x 128 / 32,768 Hz

    def test_other_parts_have_their_own_bits_and_pins(self):
        for mcu, setup, pin, cycles in [
            ("atmega8", "DDRB = 8; OCR2 = 9; TCCR2 = 0x1B;", "PB3", 320),
            ("atmega32", "DDRB = 8; OCR0 = 9; TCCR0 = 0x1A;", "PB3", 80),
            ("atmega2560", "DDRL = 0x20; OCR5A = 299; TCCR5A = 0x04; TCCR5B = 0x09;", "D44", 300),
            ("attiny84", "DDRA = 0x80; OCR0A = 9; TCCR0A = 0x12; TCCR0B = 1;", "PA7", 10),
            ("attiny13", "DDRB = 1; OCR0A = 9; TCCR0A = 0x42; TCCR0B = 1;", "PB0", 10),
            ("attiny85", "DDRB = 1; OCR1C = 9; TCCR1 = 0x87; for (;;) "
                         "{ loop_until_bit_is_set(TIFR, OCF1A); TIFR = 0xFF; PINB = 1; }", "PB0", 640),
        ]:
            run = self.run_main(setup, "tm3130", f"DIN={pin}", mcu=mcu, until="1ms")
            self.assertAlmostEqual(sum(gaps(run.pulses("DIN", 1))[:8]), 8 * cycles, delta=3, msg=mcu)


unittest.main()
