import unittest

import bench
from bench import gaps

# One byte and its ninth clock, on SCL = PB0 and SDA = PB1. RELEASE_SDA says how a one is sent.
BIT_BANG = """
    static void scl(uint8_t level) { _delay_us(3); if (level) DDRB &= ~1; else DDRB |= 1; _delay_us(3); }
    static void sda(uint8_t level) { if (level) { RELEASE_SDA; } else { PORTB &= ~2; DDRB |= 2; } }
    static uint8_t probe(uint8_t address) {
        sda(0); scl(0);
        for (uint8_t mask = 0x80; mask; mask >>= 1) { sda(address & mask); scl(1); scl(0); }
        sda(1); scl(1);
        const uint8_t answer = PINB & 2;
        scl(0); sda(0); scl(1); sda(1); _delay_us(5);
        return answer;
    }"""


class Gpio(bench.Case):
    def test_an_edge_comes_at_the_end_of_its_instruction(self):
        run = self.run_main(r"""DDRB = 1; __asm__ volatile("ldi r16, 1\n ldi r30, 0x25\n ldi r31, 0\n"
            "out 5, r16\n cbi 5, 0\n out 5, r16\n out 5, r1\n sts 0x25, r16\n nop\n st Z, r1\n sbi 5, 0");""",
                            "tm3130", "DIN=PB0")
        self.assertEqual(gaps(run.pulses("DIN", 1)), [2, 1, 1, 2, 3, 2])

    def test_time_counts_from_reset_and_does_not_drift_at_an_odd_clock(self):
        elf = self.build("", r"""__asm__(".section .vectors\n sbi 4, 0\n 1: sbi 3, 0\n rjmp 1b\n .text");""",
                         flags=["-nostartfiles"])
        edges = self.play(elf, "tm3130", "DIN=PB0", clock="14.7456MHz", until="2ms").pulses("DIN", 1, cycle_ps=1)
        self.assertGreater(len(edges), 7000)
        for n, (time_ps, _) in enumerate(edges):
            self.assertLessEqual(abs(time_ps - (4 + 4 * n) * 10**12 / 14745600), 0.501)

    def test_writing_pin_toggles_only_the_bits_written(self):
        run = self.run_main(r"""DDRB = 3; PORTB = 0x06; __asm__ volatile("sbi 3, 0\n cbi 3, 1");
            show(PORTB); PINB = 0x03; show(PORTB);""", "tm3130", "DIN=PB0")
        self.assertEqual(run.shown, [0x07, 0x04])
        self.assertEqual([level for _, level in run.pulses("DIN", 1)], [1, 0])

    def test_one_write_moves_two_pins_at_one_instant(self):
        run = self.run_main("DDRB = 3; WAIT(50); PORTB = 3; WAIT(50); PORTB = 0;", "tm2612",
                            "SCLK=D8", "DIN=D9")
        self.assertEqual(run.pulses("SCLK", 1), run.pulses("DIN", 1))

    def test_open_drain_by_ddr_reads_ack_and_nack(self):
        run = self.run_main("show(probe(0xA8)); show(probe(0x20));", "tm19312", "SCL=PB0", "SDA=PB1",
                            extra="#define RELEASE_SDA DDRB &= ~2; PORTB |= 2\n" + BIT_BANG, status=0)
        self.assertEqual(run.shown, [0, 2])

    def test_driving_sda_high_through_the_ack_is_contention(self):
        run = self.run_main("probe(0xA8);", "tm19312", "SCL=PB0", "SDA=PB1",
                            extra="#define RELEASE_SDA PORTB |= 2\n" + BIT_BANG, status=1)
        self.assertIn("i2c.contention", run.rules)

    def test_pull_up_raises_a_floating_line_unless_disabled(self):
        run = self.run_main("""WAIT(9); show(PINB & 1); PORTB = 1; WAIT(9); show(PINB & 1);
            MCUCR = _BV(PUD); WAIT(9); show(PINB & 1);""", "tm3130", "DIN=PB0")
        self.assertEqual(run.shown, [0, 1, 0])

    def test_reading_a_pin_back_takes_a_cycle(self):
        run = self.run_main(r"""uint8_t early, late; DDRB = 1;
            __asm__ volatile("sbi 5, 0\n in %0, 3\n in %1, 3" : "=r"(early), "=r"(late));
            show(early & 1); show(late & 1);""", "tm3130", "DIN=PB0")
        self.assertEqual(run.shown, [0, 1])

    def test_an_unwired_pin_raises_its_own_interrupt(self):
        run = self.run_main("EICRA = 3; EIMSK = 1; sei(); DDRD = 4; PORTD = 4; WAIT(9);", "tm3130",
                            "DIN=PB0", extra="ISR(INT0_vect) { show(5); }")
        self.assertEqual(run.shown, [5])

    def test_a_pin_can_shut_the_chip_down(self):
        elf = self.build("TWBR = 72; twi_set_level(128); DDRD = 0x80;")
        self.assertEqual(self.play(elf, "tm19312").report["chips"][0]["duty"][0], 0.5)
        self.assertEqual(self.play(elf, "tm19312", "SDB=D7").report["chips"][0]["duty"][0], 0)


unittest.main()
