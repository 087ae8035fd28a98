import random
import subprocess
import sys
import unittest

import bench


def record(address, kind, data=b""):
    body = bytes([len(data), address >> 8, address & 255, kind]) + data
    return f":{body.hex()}{-sum(body) & 255:02x}\n"


END = record(0, 1)
HALT = record(0, 0, b"\xff\xcf")


class Inputs(bench.Case):
    def to_hex(self, elf, name):
        subprocess.run(["avr-objcopy", "-O", "ihex", elf, self.folder / name], check=True)
        return (self.folder / name).read_bytes()

    def test_hex_and_elf_are_told_by_content_and_load_data_and_eeprom(self):
        elf = self.build("show(in_ram); show(eeprom_read_byte(&kept));",
                         "volatile uint8_t in_ram = 0x5A; uint8_t kept EEMEM = 0xC3;", name="a.hex")
        text = self.to_hex(elf, "b.elf")
        self.write("c", b"\xef\xbb\xbf\n" + text.replace(b"\r", b"").lower().rstrip())
        for name in ("a.hex", "b.elf", "c"):
            self.assertEqual(self.play(name, "tm3130").shown, [0x5A, 0xC3], name)
        piped = self.report("-", "--mcu", "atmega328p", "--clock", "16MHz", "--chip", "tm3130", "--until", "1ms",
                            input=text.decode())
        self.assertEqual(piped["end_ns"], 1000000)

    def test_hex_reaches_past_64_kb(self):
        elf = self.build("show(pgm_read_byte_far(0x20000));",
                         'const uint8_t far __attribute__((section(".far"))) = 0x77;',
                         mcu="atmega2560", flags=["-Wl,--section-start=.far=0x20000"])
        self.to_hex(elf, "far.hex")
        self.assertEqual(self.play("far.hex", "tm3130", mcu="atmega2560").shown, [0x77])

    def test_broken_hex_names_line_and_cause(self):
        for text, message in [
            (HALT + HALT[:-3] + "00\n" + END, "fw:2: the record's checksum"),
            (HALT + ":0400000011\n" + END, "fw:2: the record is not as long"),
            (HALT + "hello\n" + END, "fw:2: an Intel HEX record starts"),
            (HALT, "fw:2: the file stops before its end record"),
            (HALT + record(0, 9) + END, "fw:2: Intel HEX has no such record type"),
            (record(0, 4, b"\x08\x00") + HALT + END, "fw:2: the address lies outside"),
            (HALT + record(0x8000, 0, b"\0\0") + END, "32770 bytes of flash, but the atmega328p has 32768"),
            (record(0x7E00, 0, b"\xff\xcf") + END, "no code at address 0"),
        ]:
            self.assertIn(message, self.refusal(self.write("fw", text)))

    def test_foreign_unlinked_and_cut_elf_are_refused(self):
        self.assertIn("another processor", self.refusal(sys.executable))
        self.assertIn("object file", self.refusal(self.build("", flags=["-c"])))
        self.assertIn("cut short", self.refusal(self.write("cut", self.build("").read_bytes()[:200])))
        self.assertIn("built for the atmega2560", self.refusal(self.build("", mcu="atmega2560")))

    def test_damaged_headers_and_random_code_never_bring_tmsim_down(self):
        good = self.build("send_word(0, 1);").read_bytes()
        draw = random.Random(1)
        for _ in range(12):
            bad = bytearray(good)
            for _ in range(3):
                bad[draw.randrange(4, 150)] = draw.randrange(256)
            code = "".join(record(16 * i, 0, draw.randbytes(16)) for i in range(256)) + END
            for content in (bytes(bad), code):
                done = self.start(self.write("fw", content), "tm3130", "--pin", "DIN=PB0", until="2ms")
                self.assertIn(done.returncode, (0, 1, 2))
                self.assertNotIn("Sanitizer", done.stderr)
                self.assertNotIn("runtime error", done.stderr)

    def test_missing_options_are_named_together(self):
        elf = self.build("", mcu="atmega168")
        subprocess.run(["avr-objcopy", "-O", "ihex", elf, "fw.hex"], cwd=self.folder, check=True)
        message = self.tmsim("run", "fw.hex", "--chip", "tm3130", status=2).stderr
        for option in ("--mcu atmega328p", "--clock 16MHz", "--until 1s"):
            self.assertIn(option, message)
        message = self.tmsim("run", elf, "--mcu=ATmega168", "--clock=8MHz", "--chip=tm3130", status=2).stderr
        self.assertIn("--until", message)
        self.assertNotIn("--clock", message)

    def test_an_elf_file_names_its_mcu(self):
        elf = self.build("TWBR = 72; twi_set_level(7);", mcu="atmega2560")
        report = self.report(elf, "--clock=16MHz", "--chip=tm19312", "--until=5ms")
        self.assertEqual(report["chips"][0]["levels"][0], 7)

    def test_bad_options_get_a_suggestion(self):
        elf = self.build("")
        self.assertIn("Did you mean 'atmega328p'?", self.refusal(elf, mcu="atmge328p"))
        self.assertIn("16MHz", self.refusal(elf, clock="16"))
        self.assertIn("Did you mean '--clock'?", self.refusal(elf, "tm3130", "--clok", "1MHz"))
        self.assertIn("--mcu needs a value", self.refusal(elf, "tm3130", "--mcu"))

    def test_a_trace_does_not_overwrite_the_firmware(self):
        elf = self.build("")
        before = elf.read_bytes()
        self.refusal(elf, "tm3130", "--vcd", elf)
        self.assertEqual(elf.read_bytes(), before)


unittest.main()
