import unittest

import bench

# An I2C master on an ATtiny85: SCL is PB2 and SDA is PB0.
I2C = """
    static uint8_t clock_out(uint8_t edges) {
        USISR = 0xF0 | (16 - edges);
        while (bit_is_clear(USISR, USIOIF)) { _delay_us(5); USICR = 0x2B; }
        const uint8_t seen = USIDR;
        USIDR = 0xFF; DDRB |= 1;
        return seen;
    }
    static uint8_t is_acknowledged(uint8_t byte) {
        USIDR = byte; clock_out(16); DDRB &= ~1;
        return !(clock_out(2) & 1);
    }
    static uint8_t write(uint8_t address, uint8_t reg, uint8_t value) {
        PORTB &= ~1; _delay_us(5); PORTB &= ~4; PORTB |= 1;
        const uint8_t done = bit_is_set(USISR, USISIF) && is_acknowledged(address) &&
                             is_acknowledged(reg) && is_acknowledged(value);
        PORTB &= ~1; _delay_us(5); PORTB |= 4; _delay_us(5); PORTB |= 1; _delay_us(5);
        return done && bit_is_set(USISR, USIPF);
    }"""


class Usi(bench.Case):
    def test_two_wire_mode_sends_and_tells_ack_from_nack(self):
        run = self.run_main("""PORTB = 5; DDRB = 5; USIDR = 0xFF; USICR = 0x2A; _delay_us(5);
            if (write(0x20, 0, 0) || !write(0xA8, 0x00, 1)) return 0;
            write(0xA8, 0x04, 0xB1); write(0xA8, 0x13, 0x38); write(0xA8, 0x16, 0);""",
                            "tm19312", extra=I2C, mcu="attiny85", status=0)
        self.assertEqual((run.levels[0], run.rules), (0xB1, []))

    def test_three_wire_mode_shifts_on_each_strobe(self):
        run = self.run_main(r"""DDRB = 6; USICR = 0x10; WAIT(9); USIDR = 0xB0;
            __asm__ volatile(".rept 8\n out 0x0D, %0\n out 0x0D, %1\n .endr" :: "r"(0x11), "r"(0x13));""",
                            "tm2612", "SCLK=PB2", "DIN=PB1", mcu="attiny85")
        clock = run.pulses("SCLK", 1)
        self.assertEqual(bench.gaps(clock), [1] * 15)
        self.assertEqual([bench.level_at(run.edges("DIN"), when) for when, _ in clock[::2]],
                         [1, 0, 1, 1, 0, 0, 0, 0])


unittest.main()
