import unittest

import bench
from bench import gaps

PIN = ("tm3130", "DIN=PB0")
# Every 1,000 cycles, a handler that only toggles PB0.
TICK = "DDRB = 1; OCR1A = 999; TCCR1B = _BV(WGM12) | 1; TIMSK1 = _BV(OCIE1A);"
TOGGLE = r'ISR(TIMER1_COMPA_vect, ISR_NAKED) { __asm__("sbi 3, 0\n reti"); }'


class Core(bench.Case):
    def test_an_interrupt_costs_its_entry_and_comes_one_instruction_after_sei(self):
        # SEI 1, NOP 1, entry 4 or 5, the vector's JMP 3, SBI 2.
        for mcu, cycles in [("atmega328p", 11), ("atmega2560", 12)]:
            run = self.run_main(TICK + r'WAIT(1100); __asm__("sbi 5, 0\n sei\n nop\n nop\n nop\n cli");',
                                *PIN, extra=TOGGLE, mcu=mcu)
            self.assertEqual(gaps(run.pulses("DIN", 1)), [cycles])

    def test_enabling_an_interrupt_whose_flag_is_set_raises_it(self):
        run = self.run_main("TCCR0B = 1; WAIT(300); TCCR0B = 0; sei(); TIMSK0 = 1; WAIT(9);", *PIN,
                            extra="ISR(TIMER0_OVF_vect) { show(7); }")
        self.assertEqual(run.shown, [7])

    def test_timers_keep_time_in_idle_sleep_and_in_an_empty_loop(self):
        for idle in ("sleep_mode();", ""):
            run = self.run_main(TICK + f"sei(); for (;;) {{ {idle} }}", *PIN, extra=TOGGLE)
            edges = run.pulses("DIN", 1)
            self.assertEqual(len(edges), 159)
            self.assertAlmostEqual(edges[-1][0] - edges[0][0], 158000, delta=1)

    def test_power_down_stops_the_timers_until_the_watchdog_wakes_it(self):
        run = self.run_main(TICK + """WDTCSR = _BV(WDIE); set_sleep_mode(SLEEP_MODE_PWR_DOWN); sei();
            sleep_mode(); for (;;) {}""", *PIN, extra=TOGGLE + "EMPTY_INTERRUPT(WDT_vect);", until="20ms")
        self.assertAlmostEqual(run.pulses("DIN", 1)[0][0], 256000 + 1000, delta=100)  # 16 ms, one tick

    def test_sleep_does_nothing_unless_enabled(self):
        self.assertEqual(self.run_main("sleep_cpu(); show(1); sleep_mode(); show(2);", *PIN).shown, [1])

    def test_the_board_runs_on_when_the_firmware_ends(self):
        for ending in ("", "for (;;) {}", "cli(); sleep_mode();", "sei(); sleep_mode();",
                       "TCCR0B = 1; set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode();", "TCCR0B = 1;",
                       "DDRD = PORTD = 0x0C; PORTD = 0;"):
            elf = self.build("send_word(0, 7);" + ending)
            report = self.report(elf, "--mcu=atmega328p", "--clock=16MHz", "--chip=tm3130", "--until=100h")
            self.assertEqual((report["end_ns"], sum(report["chips"][0]["levels"])), (360000 * 10**9, 3))

    def test_watchdog_restarts_the_firmware_and_is_reported(self):
        run = self.run_main("show(MCUSR & _BV(WDRF)); wdt_enable(WDTO_15MS); for (;;) {}", *PIN, until="40ms")
        self.assertEqual(run.shown, [0, 8, 8])
        self.assertRegex(run.remarks, r"watchdog reset the MCU 2 times, first at 16\.0")

    def test_an_interrupt_without_a_handler_is_reported(self):
        run = self.run_main(TICK + "sei(); for (;;) {}", *PIN)
        self.assertIn("vector 11 is enabled but has no handler", run.remarks)

    def test_a_call_through_a_null_pointer_is_reported(self):
        run = self.run_main("_delay_ms(1); void (*volatile call)(void) = 0; call();", *PIN)
        self.assertRegex(run.remarks, r"jumped to address 0 .* first at 1\.00")

    def test_delay_loops_of_every_size_last_their_cycles(self):
        counts = [700, 767, 5000, 262143, 1000003, 90000001]
        run = self.run_main("DDRB = 1; PINB = 1;" + "".join(
            f'WAIT({count}); __asm__ volatile("sbi 3, 0");' for count in counts), *PIN, until="6s")
        self.assertEqual(gaps(run.pulses("DIN", 1)), [count + 2 for count in counts])

    def test_interrupts_lengthen_a_delay_loop_by_their_cycles(self):
        # A hundred of them, each with its entry 4, JMP 3 and RETI 4; and the OUT.
        run = self.run_main(TICK + "sei(); PINB = 1; WAIT(99400); PINB = 1;", *PIN,
                            extra="EMPTY_INTERRUPT(TIMER1_COMPA_vect);")
        self.assertEqual(gaps(run.pulses("DIN", 1)), [99400 + 100 * 11 + 1])

    def test_a_crash_is_explained(self):
        for main, cause in [
            ("*(volatile uint8_t *)0xF000 = 1;", "wrote to 0xF000, but RAM ends at 0x08FF"),
            ("*(volatile uint8_t *)0x900;", "read from 0x0900"),
            ("((void (*)(void))0x3000)();", "ran out of its code"),
            ("((void (*)(void))0xF000)();", "ran out of its code"),
            ('__asm__(".word 0x0001");', "0x0001 at address"),
            ('__asm__("1: rcall 1b");', "the stack grew past the start of RAM"),
        ]:
            message = self.refusal(self.build("_delay_ms(1);" + main), "tm3130", "--json")
            self.assertIn("crashed at 1", message)
            self.assertIn(cause, message)

    def test_a_tiny_drives_a_pin(self):
        for mcu in ("attiny85", "attiny84", "attiny13"):
            run = self.run_main("send_word(1, 0xFF);", "tm3130", mcu=mcu, status=0)
            self.assertEqual((sum(run.levels), run.rules), (8, []), mcu)

    def test_what_is_not_simulated_is_said(self):
        self.assertIn("USI", self.run_main("USICR = 0x6A;", *PIN, mcu="attiny85").remarks)
        self.assertIn("CLKPR", self.run_main("CLKPR = 0x80; CLKPR = 1;", *PIN).remarks)


unittest.main()
