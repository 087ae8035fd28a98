import unittest

import bench
from bench import gaps, level_at

SEND = "static void send(uint8_t b) { SPDR = b; loop_until_bit_is_set(SPSR, SPIF); }"
PINS = ("SCLK=PB5", "DIN=PB3")


def sampled(run, clock_level):
    """The data just before each of the last eight clock edges to this level."""
    clocks = [when for when, level in run.edges("SCLK")[-16:] if level == clock_level]
    return "".join(str(level_at(run.edges("DIN"), when - 1)) for when in clocks)


class Spi(bench.Case):
    def test_clock_follows_the_divider(self):
        for spr, double, half in [(0, 0, 2), (1, 0, 8), (2, 0, 32), (3, 0, 64), (0, 1, 1), (3, 1, 32)]:
            run = self.run_main(f"DDRB = 0x2C; SPCR = 0x50 | {spr}; SPSR = {double}; send(0);",
                                "tm2612", *PINS, extra=SEND)
            self.assertEqual(gaps(run.edges("SCLK")[-16:]), [half] * 15)

    def test_modes_and_bit_order(self):
        for bits, edge, idle, data in [(0x00, 1, 0, "10110001"), (0x04, 0, 0, "10110001"),
                                       (0x08, 0, 1, "10110001"), (0x0C, 1, 1, "10110001"),
                                       (0x20, 1, 0, "10001101")]:
            run = self.run_main(f"SPCR = 0x51 | {bits}; DDRB = 0x2C; send(0xB1);", "tm2612", *PINS,
                                extra=SEND)
            self.assertEqual((sampled(run, edge), run.edges("SCLK")[-1][1]), (data, idle), bits)

    def test_data_is_the_same_whether_or_not_the_clock_is_wired(self):
        for mode in (0x00, 0x04, 0x20, 0x2C):
            elf = self.build(f"SPCR = 0x50 | {mode}; DDRB = 0x2C; for (uint8_t i = 1; i; i++) send(i); show(SPDR);", SEND)
            both = self.play(elf, "tm2612", *PINS).pulses("DIN", 1)
            alone = self.play(elf, "tm3130", "DIN=PB3")
            self.assertEqual((gaps(alone.pulses("DIN", 1))[-1000:], alone.shown), (gaps(both)[-1000:], [0xFF]))

    def test_flags_take_the_time_of_a_byte_and_clear_on_access(self):
        run = self.run_main("""uint8_t s[4]; DDRB = 0x2C; SPCR = 0x53; SPDR = 1; WAIT(1000); s[0] = SPSR;
            SPDR = 2; WAIT(30); s[1] = SPSR; s[2] = SPDR; s[3] = SPSR;
            for (uint8_t i = 0; i < 4; i++) show(s[i]);""", "tm2612", *PINS)
        self.assertEqual(run.shown, [0x00, 0xC0, 0xFF, 0x00])  # 1,024 cycles, and a collision

    def test_interrupt_follows_each_byte(self):
        run = self.run_main("DDRB = 0x2C; SPCR = 0xD1; sei(); SPDR = 0; WAIT(2000); show(calls);", "tm2612",
                            *PINS, extra="volatile uint8_t calls; ISR(SPI_STC_vect) { if (++calls < 3) SPDR = 0; }")
        self.assertEqual(run.shown, [3])

    def test_mosi_must_be_an_output(self):
        run = self.run_main("SPCR = 0x50; send(0x55);", "tm3130", "DIN=PB3", extra=SEND)
        self.assertEqual(run.edges("DIN"), [])

    def test_it_makes_return_to_zero_without_a_pin_option(self):
        run = self.run_main("""DDRB = 0x2C; SPCR = 0x50; SPSR = 1; _delay_us(300);
            for (uint8_t i = 0; i < 32; i++) send(i < 5 ? 0xFC : 0xE0);""", "tm3130", extra=SEND, status=0)
        self.assertEqual((sum(run.levels), run.rules), (5, []))
        self.assertIn("PB3 (D11) for DIN", run.remarks)

    def test_a_usart_in_spi_mode_sends_bytes_back_to_back(self):
        run = self.run_main("""DDRD = 0x10; UCSR0C = 0xC0; UCSR0B = 0x18; UBRR0 = 4; UDR0 = 0; UDR0 = 0xB1;
            loop_until_bit_is_set(UCSR0A, RXC0); UDR0; loop_until_bit_is_set(UCSR0A, RXC0); UDR0;
            if (bit_is_set(UCSR0A, RXC0)) UDR0 = 0;""", "tm2612", "SCLK=PD4", "DIN=PD1")
        self.assertEqual(gaps(run.pulses("SCLK", 1)), [5] * 31)
        self.assertEqual((sampled(run, 1), run.prints), ("10110001", ""))


unittest.main()
