"""Working as a user does: in a scratch folder, with only what was installed or fetched."""

import os
import subprocess

import harness

PREFIX = harness.BUILD / "tests/project/moved-prefix"

MAIN_JOB = r"""
#include <tmsim.h>

int main(void) {
    tms_board *board = tms_board_open("tm19312", NULL);
    tms_led led;
    tms_i2c_write(board, 0x54, (const uint8_t *)"\x00\x01", 2);
    tms_i2c_write(board, 0x54, (const uint8_t *)"\x04\x40", 2);
    tms_i2c_write(board, 0x54, (const uint8_t *)"\x13\x3F\x3F\x3F\x00", 5);
    tms_led_get(board, "OUT4", &led);
    int failed = led.duty != 0.25 || tms_finding_count(board, TMS_WARNING) != 0;
    tms_board_free(board);
    return failed;
}
"""


def environment(prefix):
    kept = {name: value for name, value in os.environ.items()
            if not name.startswith(("TMSIM", "PYTHON")) and name not in ("DISPLAY", "WAYLAND_DISPLAY")}
    if prefix is None:
        return kept
    return {**kept, "PREFIX": str(prefix), "CMAKE_PREFIX_PATH": str(prefix),
            "PATH": f"{prefix}/bin:{kept['PATH']}",
            "PKG_CONFIG_PATH": ":".join(str(folder) for folder in prefix.rglob("pkgconfig"))}


def shell(command, folder, prefix=None):
    return subprocess.run(["bash", "-c", command], cwd=folder, env=environment(prefix), timeout=280,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          encoding="utf-8", errors="replace")


class Case(harness.Case):
    prefix = None

    def sh(self, command, status=0):
        done = shell(command, self.folder, self.prefix)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout[-6000:]}")
        return done.stdout

    def assert_main_job_works(self):
        self.write("dark.stim", "chip tm2665; write to 0x78 0x47")
        self.assertIn("error[i2c.address-shifted]", self.sh("tmsim run dark.stim", status=1))
        self.sh('tmsim test "$PREFIX/share/tmsim/vectors/tm3130"')
        self.write("job.c", MAIN_JOB)
        self.sh("cc -std=c99 -Wall -Wextra -Werror job.c $(pkg-config --cflags --libs tmsim) && ./a.out")
        if (harness.BUILD / "bin/tmsim-view").exists():
            self.sh('tmsim render "$PREFIX/share/tmsim/examples/panels/tm3130-clock.stim" -o a.png')
            self.assertEqual((self.folder / "a.png").read_bytes()[1:4], b"PNG")
