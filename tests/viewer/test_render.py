"""tmsim render: pixels against light worked out from the datasheets."""

import os
import resource
import subprocess
import unittest

from harness import BUILD, SOURCE, TMSIM, Case, need_programs
from pixels import UNLIT, Picture, lit_rows, shade

SLOT_US = 278  # a TM2665's: 278 steps of 1 us
RAMP = "write 0x47; write 0x3F [for n in 0..127: (2*n+1)]; write 0x82; wait 10ms\n"
FULL = "write 0x47; write 0x3F 255*128; write 0x82; wait 20ms\n"


class Render(Case):
    def setUp(self):
        super().setUp()
        self.write("white.ini", "[tm2665]\ncolour = white\n")

    def draw(self, script, *args, board="white.ini", **options):
        self.write("in.stim", script)
        self.tmsim("render", "in.stim", "--board", board, "-o", "out.png", *args, **options)
        return Picture("convert", self.folder / "out.png")

    def assert_light(self, pixel, *light):
        for value, share in zip(pixel, light * (3 // len(light))):
            self.assertAlmostEqual(value, shade(share), delta=1.1)

    def frames(self, name):
        subprocess.run(["convert", name, "-coalesce", "frame-%03d.ppm"], cwd=self.folder, check=True,
                       timeout=60)
        return [Picture("convert", path) for path in sorted(self.folder.glob("frame-*.ppm"))]

    def test_eye_shows_each_level_as_its_share_of_full_light(self):
        for y, row in enumerate(self.draw(RAMP).leds(16, 8)):
            for x, pixel in enumerate(row):
                self.assert_light(pixel, (2 * (16 * y + x) + 1) / 255)

    def test_eye_does_not_depend_on_the_phase_of_the_scan(self):
        self.assertEqual(self.draw(RAMP, "--at", "9ms").data, self.draw(RAMP, "--at", "9.71ms").data)

    def test_current_temperature_and_gain_scale_the_light(self):
        script = FULL.replace("0x3F", "0x10")  # 0.375 mA x (17 + 16) of 30 mA
        self.assert_light(self.draw(script).leds(16, 8)[0][0], 33 / 80)
        self.assert_light(self.draw(script, "--gain", "2").leds(16, 8)[0][0], 66 / 80)
        self.assert_light(self.draw("temp 130\n" + FULL).leds(16, 8)[0][0], 2 / 3)

    def test_full_ram_gives_no_light_while_the_display_is_off(self):
        self.assertEqual(lit_rows(self.draw(FULL + "write 0x80\n").leds(16, 8)), [])

    def test_the_last_write_of_a_script_is_shown(self):
        picture = self.draw("write 0x47; write 0x3F 255*128; write 0x82\n")
        self.assertEqual({pixel for row in picture.leds(16, 8) for pixel in row}, {(255, 255, 255)})

    def test_a_pixel_mixes_its_three_leds_through_the_chip_s_gamma(self):
        self.write("node.ini", "[tm512bce]\n")
        picture = self.draw("write 255 128 0 0*30\n", board="node.ini")
        self.assert_light(picture.leds(1, 1)[0][0], 1, (128 / 255) ** 2.2, 0)

    def test_slot_view_lights_one_grid_by_its_share_of_the_slot(self):
        grids = []
        for slot in (40, 41):
            leds = self.draw(RAMP, "--view", "slot", "--at", f"{slot * SLOT_US + 9}us").leds(16, 8)
            [grid] = lit_rows(leds)
            self.assert_light(leds[grid][5], (2 * (16 * grid + 5) + 1) / 255)
            grids.append(grid)
        self.assertEqual(grids[1], (grids[0] + 1) % 8)

    def test_a_short_exposure_catches_only_the_grids_that_it_overlaps(self):
        at = ("--view", "camera", "--at", f"{40 * SLOT_US}us")
        leds = self.draw(FULL, *at, "--readout", "0", "--exposure", f"{SLOT_US + 51}us").leds(16, 8)
        dim, bright = sorted(leds[y][0] for y in lit_rows(leds))
        self.assert_light(bright, 1)
        self.assert_light(dim, 51 / 255)
        # A shutter that rolls at the scan's own pace meets every grid, or none.
        rolled = self.draw(FULL, *at, "--readout", f"{8 * SLOT_US}us", "--exposure", "100us")
        self.assertIn(len(lit_rows(rolled.leds(16, 8))), (0, 8))

    def test_a_sheet_shows_the_grids_in_order(self):
        sheet = self.draw(FULL, "--sheet", "--size", "720x912")
        for slot in range(8):
            cell = (slot % 2 * 360, slot // 2 * 228 + 28, 360, 200)
            self.assertEqual(lit_rows(sheet.leds(16, 8, cell)), [slot])

    def test_a_gif_follows_the_animation(self):
        self.write("in.stim", "write 0x47; write 0x82\nfor g in 0..3\n"
                   "write 0x3F [for n in 0..127: (n/16 == g ? 255 : 0)]; wait until (g+1)*200ms\nend\n")
        self.tmsim("render", "in.stim", "--board", "white.ini", "-o", "a.gif", "--fps", "10",
                   "--size", "180x100")
        rows = [[y for y, row in enumerate(frame.leds(16, 8)) if row[0][0] > 240]
                for frame in self.frames("a.gif")]
        self.assertEqual(rows, [[g] for g in (0, 0, 1, 1, 2, 2, 3, 3)])

    def test_a_gif_of_the_slot_view_steps_through_one_frame(self):
        self.write("in.stim", FULL)
        self.tmsim("render", "in.stim", "--board", "white.ini", "-o", "a.gif", "--view", "slot",
                   "--size", "180x100")
        rows = [[y for y, row in enumerate(frame.leds(16, 8)) if row[0][0] > 240]
                for frame in self.frames("a.gif")]
        self.assertEqual(rows, [[g] for g in range(8)])

    def test_a_capture_looks_like_the_script_that_made_it(self):
        expected = self.draw(RAMP, "--vcd", "bus.vcd").data
        self.tmsim("render", "-", "--board", "white.ini", "-o", "piped.png",
                   input=(self.folder / "bus.vcd").read_text())
        self.assertEqual(Picture("convert", self.folder / "piped.png").data, expected)

    def test_firmware_is_run_and_leaves_no_waveform_behind(self):
        firmware = BUILD / "examples/avr/dmx.elf"  # red, orange, green and sky blue
        if not firmware.exists() or not (BUILD / "bin/tmsim-avr").exists():
            self.skipTest("needs simavr and avr-gcc")
        args = ("render", firmware, "--chip", "tm512bce:count=4", "--mcu", "atmega328p", "--clock",
                "16MHz", "-o", "out.png")
        env = {**os.environ, "TMPDIR": str(self.folder)}
        self.assertIn("--until", self.tmsim(*args, env=env, status=2).stderr)
        self.tmsim(*args, "--until", "50ms", env=env)
        [leds] = Picture("convert", self.folder / "out.png").leds(4, 1)
        self.assert_light(leds[0], 1, 0, 0)
        self.assert_light(leds[3], 0, (64 / 255) ** 2.2, 1)
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"white.ini", "out.png"})

    def test_what_only_the_running_firmware_shows_is_reported_too(self):
        firmware = self.write("idle.hex", ":02000000FFCF30\n:00000001FF\n")  # rjmp to itself
        if not (BUILD / "bin/tmsim-avr").exists():
            self.skipTest("needs simavr")
        args = (firmware, "--chip", "tm3130", "--mcu", "atmega328p", "--clock", "16MHz", "--until", "1ms")
        [warning] = [remark["message"] for remark in self.report(*args, status=None)["remarks"]
                     if remark["severity"] == "warning"]
        self.assertIn(warning, self.tmsim("render", *args, "-o", "out.png", status=None).stderr)

    def test_a_pipe_or_a_device_gets_a_png(self):
        self.write("in.stim", "chip tm2665\n" + FULL)
        for name in ("-", "/dev/stdout", "/dev/fd/1"):
            data = subprocess.check_output([TMSIM, "render", "in.stim", "-o", name], cwd=self.folder,
                                           timeout=60)
            self.assertEqual(data[:4], b"\x89PNG")

    def test_a_full_disk_keeps_the_old_picture(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (512, 512))

        self.write("in.stim", "chip tm2665\n" + RAMP)
        for name in ("out.png", "out.gif"):
            old = self.write(name, "old")
            done = self.tmsim("render", "in.stim", "-o", name, preexec_fn=limit, status=2)
            self.assertIn("File too large", done.stderr)
            self.assertEqual(old.read_text(), "old")

    def test_help_has_examples(self):
        for command in ("view", "render"):
            self.assertIn(f"Examples:\n  tmsim {command}", self.tmsim(command, "--help").stdout)

    def test_scale_multiplies_the_window_s_pixels(self):
        picture = self.draw(FULL, "--window", "--size", "800x560", "--scale", "2")
        self.assertEqual((picture.width, picture.height), (1600, 1120))

    def test_an_error_finding_still_gives_a_picture_and_status_1(self):
        self.write("in.stim", "chip tm2665; bus low=300ns\n" + FULL)
        done = self.tmsim("render", "in.stim", "-o", "out.png", "--window", status=1)
        self.assertIn("i2c.low-short", done.stderr)
        self.assertTrue((self.folder / "out.png").exists())

    def test_a_failure_leaves_the_old_picture_and_nothing_else(self):
        self.write("good.png", "chip tm2665\n" + FULL)
        self.write("bad.stim", "chip tm2665\nwrte 1\n")
        self.write("out.png", "old")
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        for args, message in [
            (["bad.stim", "-o", "out.png"], "bad.stim:2"),
            (["good.png"], "-o out.png"),
            (["good.png", "-o", "good.png"], "good.png"),
            (["good.png", "-o", "out.jpg"], ".png or .gif"),
            (["good.png", "-o", "-", "--json"], "standard output"),
            (["good.png", "-o", "none/out.png"], "none/out.png"),
            (["good.png", "-o", "out.png", "--veiw", "slot"], "--view"),
            (["good.png", "-o", "out.png", "--view", "slto"], "Did you mean"),
            (["good.png", "-o", "out.png", "--at", "5"], "--at"),
            (["good.png", "-o", "out.png", "--size", "0x9"], "--size"),
            (["good.png", "-o", "out.png", "--select", "u9"], "u9"),
            (["good.png", "-o", "out.gif", "--speed", "1e-6"], "frames"),
        ]:
            with self.subTest(args):
                self.assertIn(message, self.tmsim("render", *args, status=2).stderr)
                self.assertEqual({p: p.read_bytes() for p in self.folder.iterdir()}, before)

    def test_only_text_needs_a_font(self):
        bare = {**os.environ, "FONTCONFIG_FILE": str(self.write("fonts.conf", "<fontconfig/>"))}
        self.assertNotEqual(self.draw(FULL, env=bare).leds(16, 8)[0][0], UNLIT)
        done = self.tmsim("render", "in.stim", "--chip", "tm2665", "-o", "s.png", "--sheet",
                          env=bare, status=2)
        self.assertIn("fonts-dejavu-core", done.stderr)

    def test_view_without_a_display_points_to_render(self):
        self.write("in.stim", "chip tm2665\n" + FULL)
        bare = {key: value for key, value in os.environ.items()
                if key not in ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")}
        self.assertIn("tmsim render", self.tmsim("view", "in.stim", env=bare, status=2).stderr)

    def test_every_example_lights_up_without_findings(self):
        scripts = sorted((SOURCE / "examples/panels").glob("*.stim"))
        self.assertEqual(len(scripts), 5)
        for script in scripts:
            with self.subTest(script.name):
                self.tmsim("render", script, "--strict", "-o", "out.png", "--size", "300x200")
                self.assertGreater(max(Picture("convert", self.folder / "out.png").data), 200)


if __name__ == "__main__":
    need_programs("convert")
    unittest.main()
