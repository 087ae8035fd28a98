"""tmsim view: a real window under Xvfb, driven with xdotool and judged by its pixels."""

import os
import subprocess
import time
import unittest
from pathlib import Path

from harness import TMSIM, Case, need_programs
from pixels import Picture, lit_rows, shade

WIDTH, HEIGHT = 1000, 700
ERROR_RED = (255, 97, 97)
SETUP = "write 0x47; write 0x3F 0*128; write 0x82\n"


def row_script(row):
    return f"write 0x3F [for n in 0..127: (n/16 == {row} ? 255 : 0)]; wait 20ms\n"


class Window(Case):
    @classmethod
    def setUpClass(cls):
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0",
             f"{WIDTH}x{HEIGHT}x24"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        cls.addClassCleanup(lambda: (server.terminate(), server.communicate()))
        cls.env = {**os.environ, "DISPLAY": f":{int(server.stdout.readline())}",
                   "SDL_VIDEODRIVER": "x11", "SDL_RENDER_DRIVER": "software",
                   "SDL_FRAMEBUFFER_ACCELERATION": "0", "DBUS_SESSION_BUS_ADDRESS": "disabled:",
                   "LSAN_OPTIONS": "suppressions=leaks.txt:print_suppressions=0"}

    def open(self, script, *args):
        """Opens a script that ends with every LED at full, and learns where the LEDs are."""
        self.write("white.ini", "[tm2665]\ncolour = white\n")
        self.write("leaks.txt", "leak:libdbus\n")  # SDL 2.26 never shuts D-Bus down
        self.write("in.stim", script + "write 0x3F 255*128; wait 10ms\n")
        self.xdotool("mousemove", 400, 20)
        self.viewer = subprocess.Popen(
            [TMSIM, "view", "in.stim", "--board", "white.ini", "--size", f"{WIDTH}x{HEIGHT}",
             "--scale", "1", *args], cwd=self.folder, env=self.env)
        self.addCleanup(lambda: (self.viewer.kill(), self.viewer.wait()))
        self.until(self.find_leds, "the window to show 16 x 8 white LEDs")

    def find_leds(self, picture):
        def middles(line):
            edges = [i for i in range(1, len(line)) if line[i] != line[i - 1]]
            return [(a + b) // 2 for a, b in zip(edges[::2], edges[1::2])]

        white = picture.data.find(b"\xff" * 24)
        if white < 0:
            return False
        y, x = divmod(white // 3 + 4, WIDTH)
        self.xs = middles([picture.at(i, y) == (255, 255, 255) for i in range(WIDTH)])
        self.ys = middles([picture.at(x, i) == (255, 255, 255) for i in range(HEIGHT)])
        return (len(self.xs), len(self.ys)) == (16, 8)

    def leds(self, picture):
        return [[picture.at(x, y) for x in self.xs] for y in self.ys]

    def xdotool(self, *args):
        subprocess.run(["xdotool", *map(str, args)], env=self.env, check=True, timeout=60)

    def until(self, holds, what):
        deadline = time.monotonic() + 60
        while time.monotonic() < deadline:
            picture = Picture("import", "-display", self.env["DISPLAY"], "-silent", "-window", "root")
            if holds(picture):
                return picture
            self.assertIsNone(self.viewer.poll(), "the viewer has ended")
            time.sleep(0.05)
        self.fail(f"waited in vain for {what}")

    def press(self, keys, rows):
        self.xdotool("key", *keys.split())
        return self.until(lambda p: lit_rows(self.leds(p)) == list(rows), f"{keys}: rows {rows}")

    def test_slot_view_lights_one_grid_and_stepping_moves_it(self):
        self.open(SETUP)
        self.xdotool("key", "2")
        picture = self.until(lambda p: len(lit_rows(self.leds(p))) == 1, "one grid")
        [grid] = lit_rows(self.leds(picture))
        self.press("Right", [(grid + 1) % 8])
        self.press("Right Right", [(grid + 3) % 8])
        self.press("shift+f Left", [(grid + 2) % 8])
        self.press("1", range(8))
        self.xdotool("key", "q")
        self.assertEqual(self.viewer.wait(60), 0)

    def test_transfers_and_findings_are_reached_by_key(self):
        self.open(SETUP + row_script(1) + "read 1; wait 5ms\n" + row_script(4) + row_script(6))
        self.press("shift+t", [6])
        self.press("shift+t", [4])
        self.press("t", [6])
        self.press("n", [1])
        self.press("Home", [])
        self.press("End", range(8))

    def test_playing_runs_to_the_end_and_a_paused_window_rests(self):
        self.open(SETUP + row_script(2) + "wait 300ms\n")
        self.press("Home", [])
        self.press("l space", range(8))
        time.sleep(0.3)

        def cpu_ticks():
            fields = Path(f"/proc/{self.viewer.pid}/stat").read_text().rpartition(")")[2].split()
            return int(fields[11]) + int(fields[12])

        # Drawing without a pause would take tens of ticks. Wait for any last frame first.
        for _ in range(5):
            before = cpu_ticks()
            time.sleep(1)
            if cpu_ticks() - before <= 1:
                return
        self.fail("the paused window keeps using the CPU")

    def test_saving_reloads_and_a_mistake_keeps_the_last_good_run(self):
        self.open(SETUP)
        red = bytes(ERROR_RED) * 100
        self.write("in.stim", SETUP + row_script(7))
        self.until(lambda p: lit_rows(self.leds(p)) == [7] and red not in p.data, "the new script")
        self.write("in.stim", SETUP + "wrte 1\n")
        picture = self.until(lambda p: red in p.data, "the error's card")
        self.assertEqual(self.leds(picture)[7], [(255, 255, 255)] * 16)
        self.write("in.stim", SETUP + "write 0x3F 64*128\n")
        self.until(lambda p: abs(self.leds(p)[0][0][0] - shade(64 / 255)) < 1.1, "level 64")

    def test_the_mouse_shows_an_led_s_card_and_zooms(self):
        self.open(SETUP)
        self.xdotool("mousemove", self.xs[2], self.ys[2])
        self.until(lambda p: self.leds(p)[3][5] != (255, 255, 255), "a card over the LEDs")
        self.xdotool("click", "--repeat", 8, "--delay", 1, 4)
        x, y = self.xs[2], self.ys[2]
        pitch = self.xs[1] - self.xs[0]
        self.until(lambda p: all(p.at(x - d, y)[0] > 200 for d in range(pitch)), "one large LED")


if __name__ == "__main__":
    need_programs("Xvfb", "xdotool", "import")
    unittest.main()
