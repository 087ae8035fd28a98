"""tmsim exec, with i2c-tools, python3-smbus and a C program."""

import json
import os
import re
import shutil
import signal
import subprocess
import unittest

from harness import BUILD, TMSIM, Case, need_programs, skip

PYTHON = "/usr/bin/python3"
LIGHT_OUT4 = ("i2cset -y 1 0x54 0x00 1 && i2cset -y 1 0x54 0x04 0x80 && "
              "i2ctransfer -y 1 w5@0x54 0x13 0x38 0x3f 0x07 0")

SMBUS_CALLS = """
import errno, smbus
bus = smbus.SMBus(1)
bus.write_quick(0x54)
bus.write_byte(0x54, 4)
bus.write_byte_data(0x54, 4, 1)
bus.write_word_data(0x54, 4, 0x0201)
bus.write_block_data(0x54, 4, [7, 8])
bus.write_i2c_block_data(0x54, 4, [7, 8])
for call, arguments in ((bus.read_byte, []), (bus.read_byte_data, [4]), (bus.read_word_data, [5]),
                        (bus.read_block_data, [6]), (bus.read_i2c_block_data, [7]),
                        (bus.process_call, [4, 0x0201]), (bus.block_process_call, [4, [9]])):
    try:
        call(0x54, *arguments)
        raise SystemExit(f"{call} was answered")
    except OSError as error:
        assert error.errno == errno.ENXIO, error
bus.pec = 1
bus.write_byte_data(0x54, 4, 1)
"""

THREADS_AND_CHILDREN = """
import subprocess, threading, time
start = time.monotonic()
threading.Thread(target=lambda: (time.sleep(5000), print("too late")), daemon=True).start()
subprocess.run(["sh", "-c", "sleep 1000 & sleep 600; wait"], check=True)
subprocess.run(["/usr/sbin/i2cset", "-y", "1", "0x54", "0"], env={}, timeout=20, check=True)
threading.Event().wait(0.01)
print(round(time.monotonic() - start, -2))
"""


def decode_i2c(vcd):
    """The bytes between each START and STOP, with "Sr" for a repeated START."""
    names = {code: name for code, name in re.findall(r"\$var \w+ 1 (\S+) (SCL|SDA) ", vcd)}
    levels, transfers, bits, is_open = {"SCL": "1", "SDA": "1"}, [], "", False
    for value, code in re.findall(r"^([01])(\S+)$", vcd, re.MULTILINE):
        name = names.get(code)
        if name is None or levels[name] == value:
            continue
        levels[name] = value
        if name == "SDA" and levels["SCL"] == "1":
            if value == "0" and is_open:
                transfers[-1] += " Sr"
            elif value == "0":
                transfers.append("")
            bits, is_open = "", value == "0"
        elif name == "SCL" and value == "1":
            bits += levels["SDA"]
            if len(bits) == 9:
                transfers[-1] += f" {int(bits[:8], 2):02X}"
                bits = ""
    return [transfer.strip() for transfer in transfers]


def crc8(data):
    """SMBus's packet error code, by long division by x^8 + x^2 + x + 1."""
    rest = int.from_bytes(data, "big") << 8
    while rest.bit_length() > 8:
        rest ^= 0x107 << rest.bit_length() - 9
    return rest


class Exec(Case):
    def execute(self, *args, status=0, **options):
        done = self.tmsim("exec", "--chip", "tm19312", "--json", *args, status=status, **options)
        return json.loads(done.stdout), done.stderr

    def test_commands_in_one_shell_share_the_board(self):
        report, printed = self.execute("--strict", "--", "sh", "-c", LIGHT_OUT4 + " && echo done")
        self.assertEqual((report["chips"][0]["duty"][0], report["findings"], printed), (0.5, [], "done\n"))

    def test_i2cdetect_finds_both_chips(self):
        _, table = self.execute("--chip", "tm2665", "--", "i2cdetect", "-y", "-q", "1")
        self.assertEqual(re.findall(r" ([0-9a-f]{2})\b", table), ["3c", "54"])

    def test_i2cdetect_lists_the_buses(self):
        _, table = self.execute("--chip=tm2665:bus=b", "--i2c-dev=4", "--", "i2cdetect", "-l")
        self.assertEqual([line.split()[0] for line in table.splitlines()], ["i2c-4", "i2c-5"])

    def test_smbus_calls_make_the_specified_bytes(self):
        _, printed = self.execute("--vcd", "bus.vcd", "--", PYTHON, "-c", SMBUS_CALLS, status=1)
        self.assertEqual(printed, "")
        self.assertEqual(decode_i2c((self.folder / "bus.vcd").read_text()), [
            "A8", "A8 04", "A8 04 01", "A8 04 01 02", "A8 04 02 07 08", "A8 04 07 08",
            "A9", "A8 04 Sr A9", "A8 05 Sr A9", "A8 06 Sr A9", "A8 07 Sr A9",
            "A8 04 01 02 Sr A9", "A8 04 01 09 Sr A9", f"A8 04 01 {crc8(bytes([0xA8, 4, 1])):02X}"])

    def test_c_programs_see_a_kernel_device(self):
        for name in ("client_plain", "client_fortified"):
            with self.subTest(name):
                report, _ = self.execute("--", BUILD / "tests/hosts" / name)
                self.assertEqual(report["chips"][0]["levels"], [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 0])

    def test_python_sleeps_in_the_boards_time(self):
        report, _ = self.execute("--", PYTHON, "-c", "import time; time.sleep(3600); time.sleep(0.25)")
        self.assertAlmostEqual(report["end_ns"] / 1e9, 3600.25, 3)

    def test_a_sleeper_does_not_outrun_the_rest_of_the_program(self):
        self.assertEqual(self.execute("--", PYTHON, "-c", THREADS_AND_CHILDREN)[1], "1000.0\n")

    def test_until_ends_a_program_that_runs_for_ever(self):
        report, printed = self.execute("--until", "2500ms", "--", "sh", "-c",
                                       "while :; do echo tick; sleep 1; done")
        self.assertEqual((report["end_ns"], printed), (2.5e9, "tick\n" * 3))

    def test_until_ends_a_program_that_waits_for_ever(self):
        report, _ = self.execute("--until", "1s", "--", PYTHON, "-c", "import signal; signal.pause()")
        self.assertEqual(report["end_ns"], 1e9)
        self.assertIn("so it was ended", report["remarks"][0]["message"])

    def test_until_ends_an_endless_sleep_at_once(self):
        report, _ = self.execute("--until", "100h", "--", "sh", "-c", LIGHT_OUT4 + "; sleep 9999d")
        self.assertEqual((report["end_ns"], report["remarks"]), (3.6e14, []))

    def test_a_child_may_outlive_the_program(self):
        report, _ = self.execute("--strict", "--", "sh", "-c", f"(sleep 60; {LIGHT_OUT4}) &")
        self.assertEqual((report["chips"][0]["duty"][0], report["remarks"]), (0.5, []))

    def test_only_the_programs_endless_children_are_ended(self):
        done = subprocess.run(["bash", "-c", 'exec "$0" exec --chip tm19312 --json -- '
                               "sh -c 'sleep infinity &' > >(cat)", TMSIM], stdout=subprocess.PIPE, check=True)
        self.assertIn("left running", json.loads(done.stdout)["remarks"][0]["message"])

    def test_prints_stay_out_of_a_waveform(self):
        command = ["--", "sh", "-c", "echo one; i2cset -y 1 0x54 0 1; echo two"]
        done = self.tmsim("exec", "--chip=tm19312", "--vcd", "-", *command)
        self.assertEqual((done.stdout[0], decode_i2c(done.stdout)), ("$", ["A8 00 01"]))

    def test_a_signal_ends_the_program_and_still_reports(self):
        with subprocess.Popen([TMSIM, "exec", "--chip=tm19312", "--json", "--", "sh", "-c",
                               LIGHT_OUT4 + " && echo ready && exec sleep infinity"],
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
            self.assertEqual(process.stderr.readline(), "ready\n")
            process.send_signal(signal.SIGTERM)
            self.assertEqual(json.load(process.stdout)["chips"][0]["levels"][0], 0x80)

    def test_rate_and_device_number_are_options(self):
        report, _ = self.execute("--i2c-rate=1MHz", "--i2c-dev=3", "--", "i2cset", "-y", "3", "0x54", "0", "1", status=1)
        self.assertIn("i2c.clock-fast", [finding["rule"] for finding in report["findings"]])

    def test_a_failing_program_fails_the_run(self):
        for script, message in (("exit 3", "exit status 3"), ("kill -SEGV $$", "Segmentation fault"),
                                ("i2cset -y 1 0x50 0 1", "Write failed")):
            with self.subTest(script):
                self.assertIn(message, self.execute("--", "sh", "-c", script, status=1)[1])

    def test_a_program_on_the_wrong_bus_is_told_the_right_one(self):
        done = self.tmsim("exec", "--chip=tm19312", "--", "i2cset", "-y", "0", "0x54", "0", "1", status=1)
        self.assertEqual((done.stdout + done.stderr).count("failed with exit status 1"), 1)
        self.assertRegex(done.stdout, r"/dev/i2c-0, but the board is on bus 1\b.* --i2c-dev 0")
        self.assertIn("Failed after 0 ns: 1 error,", done.stdout)
        self.assertFalse(self.execute("--", "false", status=1)[0]["passed"])

    def test_the_log_keeps_its_place_among_the_programs_prints(self):
        script = "echo one; i2cset -y 1 0x54 0 1; echo two; i2cset -y 1 0x54 4 9; echo three"
        text = self.tmsim("exec", "--chip=tm19312", "--log", "--", "sh", "-c", script).stdout
        self.assertRegex(text, r"^one\n.* A8 00 01\n.*u1: .*\ntwo\n.* A8 04 09\n.*u1: .*\nthree\n")

    def test_what_cannot_run_is_explained(self):
        self.write("text", "not a program")
        for args, message in (("--chip tm19312 -- no-such-program", "not on PATH"),
                              ("--chip tm19312 -- ./text", "Permission denied"),
                              ("--chip tm19312 true", "after '--'"), ("--chip tm3130 -- true", "no I2C chip"),
                              ("--chip tm19312 --i2c-dev x -- true", "--i2c-dev"), ("-- true", "no chip")):
            with self.subTest(args):
                done = self.tmsim("exec", *args.split(), status=2)
                self.assertEqual(done.stdout, "")
                self.assertIn(message, done.stderr)

    def test_any_user_can_run_it_from_any_folder_and_nothing_is_left(self):
        prefix, scratch = self.folder / "a b:c", self.folder / "tmp"
        for name in ("bin/tmsim", "bin/tmsim-exec", "lib/libtmsim-preload.so"):
            (prefix / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(BUILD / name, prefix / name)
        scratch.mkdir()
        scratch.chmod(0o777)
        self.folder.chmod(0o755)
        user = {"user": 65534, "group": 65534} if os.getuid() == 0 else {}
        done = subprocess.run([prefix / "bin/tmsim", "exec", "--chip=tm19312", "--json", "--", "sh", "-c", LIGHT_OUT4],
                              env={**os.environ, "TMPDIR": str(scratch)}, cwd=self.folder,
                              stdout=subprocess.PIPE, check=True, **user)
        self.assertEqual(json.loads(done.stdout)["chips"][0]["levels"][0], 0x80)
        self.assertEqual(list(scratch.iterdir()), [])


if __name__ == "__main__":
    os.environ["PATH"] += ":/usr/sbin"
    need_programs("i2cset", PYTHON)
    if subprocess.run([PYTHON, "-c", "import smbus"]).returncode != 0:
        skip("python3-smbus is not installed")
    unittest.main()
