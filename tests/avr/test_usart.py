import unittest

import bench
from bench import gaps, level_at

DMX = """UBRR0 = 3; UCSR0C = 0x0E; UCSR0B = 8; _delay_us(100);
    for (;;) {
        BREAK;
        put(0);
        for (uint8_t slot = 1; slot <= 30; slot++) put(slot);
        UCSR0A = _BV(TXC0); loop_until_bit_is_set(UCSR0A, TXC0); UCSR0A = _BV(TXC0); _delay_ms(5);
    }"""


class Usart(bench.Case):
    def line(self, main, pin="AI=PD1", **settings):
        return self.run_main(main, "tm512bce", pin, **settings).pulses("AI", 0)

    def test_bit_time_follows_ubrr_and_u2x(self):
        for setup, bit in [("UBRR0 = 3;", 64), ("UBRR0 = 3; UCSR0A = 2;", 32), ("UBRR0 = 416;", 6672)]:
            self.assertEqual(gaps(self.line(setup + "put(0x55);")), [bit] * 9)

    def test_frames_follow_the_format_and_each_other_without_a_gap(self):
        for setup, frame in [("UCSR0C = 0x06;", "0 11000101 1"), ("UCSR0C = 0x0E;", "0 11000101 11"),
                             ("UCSR0C = 0x24;", "0 1100010 1 1"), ("UCSR0C = 0x36;", "0 11000101 1 1"),
                             ("UCSR0C = 0x26;", "0 11000101 0 1"), ("UCSR0C = 0x00;", "0 11000 1"),
                             ("UCSR0B = 0x05;", "0 110001011 1"), ("UCSR0B = 0x04;", "0 110001010 1")]:
            edges = self.line(setup + "put(0xA3); put(0xA3);")
            bits = frame.replace(" ", "") * 2 + "11"
            seen = "".join(str(level_at(edges, edges[0][0] + 16 * i + 8)) for i in range(len(bits)))
            self.assertEqual(seen, bits, setup)

    def test_the_buffer_takes_two_bytes_and_drops_a_third(self):
        run = self.run_main("""uint8_t s[5]; UBRR0 = 9; UCSR0B = 8; UDR0 = '1'; s[0] = UCSR0A;
            UDR0 = '2'; s[1] = UCSR0A; UDR0 = '3'; WAIT(1700); s[2] = UCSR0A; WAIT(1600); s[3] = UCSR0A;
            UCSR0A = _BV(TXC0); s[4] = UCSR0A; put('\\n'); for (uint8_t i = 0; i < 5; i++) show(s[i]);""",
                            "tm3130", "DIN=PB0")
        self.assertEqual(run.shown, [0x12, 0x20, 0x00, 0x20, 0x60, 0x20])

    def test_interrupts_feed_it_and_tell_of_the_end_once(self):
        run = self.run_main("UBRR0 = 9; UCSR0B = 0x68; sei(); _delay_ms(2); cli(); show(ends);",
                            "tm3130", "DIN=PB0", extra="""
            const char *text = "AB\\n"; volatile uint8_t ends;
            ISR(USART_UDRE_vect) { if (*text) UDR0 = *text++; else UCSR0B &= ~_BV(UDRIE0); }
            ISR(USART_TX_vect) { ends++; }""")
        self.assertEqual(run.shown, [0xAB, 1])

    def test_polling_with_the_interrupt_masked_does_not_lose_it(self):
        run = self.run_main("""UCSR0B = 0x28; for (uint8_t i = 0; i < 200; i++) put(' '); sei(); for (;;) {}""",
                            "tm3130", "DIN=PB0", extra="ISR(USART_UDRE_vect) { UCSR0B = 8; show(0x42); }")
        self.assertEqual(run.shown, [0x42])

    def test_break_by_switching_baud(self):
        run = self.run_main(DMX, "tm512bce", status=0, extra="#define BREAK UBRR0 = 11; put(0); "
                            "loop_until_bit_is_set(UCSR0A, TXC0); UBRR0 = 3")
        self.assertEqual((run.levels, run.rules), ([1, 2, 3], []))
        self.assertEqual(gaps(run.pulses("AI", 0))[0], 9 * 192)

    def test_switching_baud_too_soon_cuts_the_break(self):
        run = self.run_main(DMX, "tm512bce", status=1,
                            extra="#define BREAK UBRR0 = 11; put(0); _delay_us(24); UBRR0 = 3")
        self.assertIn("dmx.break-short", run.rules)

    def test_break_by_gpio_with_the_transmitter_off(self):
        run = self.run_main(DMX, "tm512bce", status=0, extra="#define BREAK DDRD |= 2; PORTD &= ~2; "
                            "UCSR0B = 0; _delay_us(120); PORTD |= 2; _delay_us(16); UCSR0B = 8")
        self.assertEqual((run.levels, run.rules), ([1, 2, 3], []))

    def test_gpio_cannot_move_the_pin_while_the_transmitter_has_it(self):
        edges = self.line("UCSR0B = 8; DDRD = 2; WAIT(500); put(0xFF); put(0xFF); UCSR0B = 0;")
        self.assertEqual(gaps(edges), [16, 144, 16, 144])  # the port's low comes after both frames

    def test_first_megas_share_an_address_for_format_and_rate(self):
        edges = self.line("UBRRH = 1; UCSRC = 0x8E; UBRRL = 0; UCSRB = 8; UDR = 0; UDR = 0;", mcu="atmega8")
        self.assertEqual(gaps(edges), [9 * 16 * 257, 2 * 16 * 257, 9 * 16 * 257])

    def test_prints_come_before_the_report_and_cannot_steer_the_terminal(self):
        elf = self.build(r'print("one\r\n\x1b[2J\xff 5 \xc2\xb5s"); put(0);')
        self.assertTrue(self.start(elf, "tm3130").stdout.startswith("one\n?[2J? 5 µs?\n"))
        self.assertEqual(self.play(elf, "tm3130").prints, "one\n?[2J? 5 µs?\n")
        self.assertNotIn("one\n", self.start(elf, "tm3130", "--quiet").stdout)

    def test_one_usart_prints_while_another_is_the_bus(self):
        run = self.run_main("""UBRR0 = 16; print("hello\\n"); UBRR3 = 3; UCSR3B = 8; UDR3 = 0;""",
                            "tm512bce", mcu="atmega2560")
        self.assertEqual(run.prints, "hello\n")
        self.assertIn("PJ1 (D14) for AI", run.remarks)

    def test_a_spoilt_break_is_explained(self):
        for sends_break, cause in [("UBRR0 = 9; put(0); UBRR0 = 3;", "baud rate changed while"),
                                   ("PORTD = 0; _delay_us(100); PORTD = 2;", "clear TXEN first")]:
            run = self.run_main(f"""DDRD = PORTD = 2; UBRR0 = 3; UCSR0C = 0x0E; UCSR0B = _BV(TXEN0);
                {sends_break} for (uint8_t i = 0; i < 30; i++) put(i);""", "tm512bce")
            self.assertIn(cause, run.remarks)


unittest.main()
