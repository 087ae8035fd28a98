import unittest

import bench

# Sets a TM2612's first LED to 99, with the clock on PD6 and the data on PC2.
TWO_WIRE = """
    static void set(volatile uint8_t *port, uint8_t mask, uint8_t on) {
        *port = on ? *port | mask : *port & ~mask; _delay_us(2);
    }
    static void transfer(uint8_t count, uint16_t bits) {
        set(&PORTC, 4, 0); set(&PORTD, 0x40, 0);
        while (count--) { set(&PORTC, 4, bits >> count & 1); set(&PORTD, 0x40, 1); set(&PORTD, 0x40, 0); }
        set(&PORTC, 4, 0); set(&PORTD, 0x40, 1); set(&PORTC, 4, 1);
    }
    static void draw(void) { PORTC = DDRC = 4; PORTD = DDRD = 0x40; transfer(16, 0xC063); }"""


class Wiring(bench.Case):
    def test_pins_are_named_by_port_or_as_on_an_arduino(self):
        for mcu, names in [("atmega328p", ("PB0", "pb0", "D8", "8")), ("atmega2560", ("D53",)),
                           ("atmega32u4", ("D17",)), ("attiny85", ("D0",))]:
            elf = self.build("send_word(0, 3);", mcu=mcu)
            for name in names:
                self.assertEqual(sum(self.play(elf, "tm3130", f"din={name}", mcu=mcu).levels), 2, name)
        run = self.run_main("TWBR = 72; twi_set_level(4);", "tm19312", "SCL=A5", "SDA=A4")
        self.assertEqual((run.levels[0], run.remarks), (4, ""))

    def test_bad_pins_are_refused(self):
        elf = self.build("")
        for pin in ("PA0", "PB8", "D20", "A6", "P", "D-1"):
            self.assertIn(f"has no pin '{pin}'", self.refusal(elf, "tm3130", "--pin", f"DIN={pin}"))
        self.assertIn("SCL", self.refusal(elf, "tm3130", "--pin", "SCL=PB0"))
        self.assertIn("already wired", self.refusal(elf, "tm3130", "--pin", "DIN=PB0", "--pin", "DIN=PB1"))

    def test_prints_and_a_blinking_led_are_not_taken_for_data(self):
        run = self.run_main("""print("starting up\\n"); DDRB = 0x20;
            for (uint8_t i = 0; i < 6; i++) { PINB = 0x20; _delay_ms(15); }
            send_word(2, 1);""", "tm3130", until="100ms")
        self.assertIn("took PB2 (D10) for DIN", run.remarks)
        self.assertEqual((sum(run.levels), run.prints), (1, "starting up\n"))

    def test_clock_is_told_from_data(self):
        elf = self.build("draw();", TWO_WIRE)
        for given in ((), ("SCLK=PD6",), ("DIN=A2",)):
            self.assertEqual(self.play(elf, "tm2612", *given).levels[0], 99, given)

    def test_two_buses_each_find_their_pins(self):
        elf = self.build("TWBR = 72; twi_set_level(4); _delay_ms(50); send_word(0, 7);")
        chips = self.report(elf, "--mcu=atmega328p", "--clock=16MHz", "--until=60ms", "--chip=tm19312",
                            "--chip=tm3130")["chips"]
        self.assertEqual([sum(chip["levels"]) for chip in chips], [4, 3])

    def test_when_two_pins_would_do_it_lists_them_and_the_option(self):
        message = self.refusal(self.build("send_word(0, 1); send_word(1, 1);"))
        self.assertRegex(message, r"PB0 \(D8\) with 65 edges, PB1 \(D9\) with 65 edges")
        self.assertIn("--pin DIN=PB0", message)

    def test_silence_and_a_wrong_pin_are_explained(self):
        elf = self.build("_delay_ms(20); send_word(0, 1);")
        self.assertIn("No pin moved. Try a later --until", self.play(elf, "tm3130").remarks)
        self.assertIn("PB0 (D8) with 65 edges", self.play(elf, "tm3130", "DIN=PB1", until="30ms").remarks)


unittest.main()
