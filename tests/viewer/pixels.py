"""Reading pictures with ImageMagick, and what docs/viewer.md says their pixels should be."""

import subprocess

UNLIT = (26, 26, 26)


class Picture:
    def __init__(self, *command):
        """Runs an ImageMagick command that writes one PPM to standard output."""
        data = subprocess.run([*map(str, command), "-depth", "8", "ppm:-"], check=True,
                              capture_output=True, timeout=60).stdout
        _, size, _, self.data = data.split(b"\n", 3)
        self.width, self.height = map(int, size.split())

    def at(self, x, y):
        start = 3 * (int(y) * self.width + int(x))
        return tuple(self.data[start:start + 3])

    def leds(self, columns, rows, area=None, pitch_max=400):
        """The centre pixels of a matrix that is fitted into `area` with a margin of one LED."""
        left, top, width, height = area or (0, 0, self.width, self.height)
        pitch = int(min(width / (columns + 2), height / (rows + 2), pitch_max))
        return [[self.at(left + width / 2 + (x - (columns - 1) / 2) * pitch,
                         top + height / 2 + (y - (rows - 1) / 2) * pitch)
                 for x in range(columns)] for y in range(rows)]


def lit_rows(leds):
    return [y for y, row in enumerate(leds) if any(led != UNLIT for led in row)]


def shade(light):
    """One primary of an LED's centre, for light from 0 to 1: sRGB over the unlit lens."""
    encoded = 12.92 * light if light <= 0.0031308 else 1.055 * light ** (1 / 2.4) - 0.055
    return UNLIT[0] + (255 - UNLIT[0]) * encoded
