"""Scripts that several tests use, and a VCD reader that shares nothing with tmsim's."""

import itertools
import os
import pty
import subprocess
import termios

from harness import TMSIM

# Eight grids, full current, every LED at 128, display on.
LIT = "chip tm2665\nwrite 0x47\nwrite 0x3F 0x80*128\nwrite 0x82\nwait 5ms\n"
# The TM2665 needs SCL low for 500 ns.
LOW_SHORT = LIT.replace("write 0x82", "bus low=420ns high=2us\nwrite 0x82")
EVERY_CHIP = {
    "tm2612": "write 0x1F\nwrite 0x60\nwrite 0xC0 1..80\nwrite 0x8C\nwait 3ms\n",
    "tm2665": LIT.split("\n", 1)[1],
    "tm19312": "write 0 1\nwrite 4 1..12\nwrite 0x13 0x3F 0x3F 0x3F 0\nwait 2ms\n",
    "tm3130:count=3": "write 0x80000001 0x12345678 0xFFFF0000\nwait 1ms\n",
    "tm512bce:count=3": "write 10..18\nwrite 21..29\nwait 2ms\n",
}


class Vcd:
    """ids: 'scope.name' to identifier; kinds likewise; changes: identifier to [(time, value)]."""

    def __init__(self, text):
        head, body = text.split("$enddefinitions $end")
        self.ids, self.kinds, self.changes, self.end = {}, {}, {}, 0
        for words in map(str.split, head.splitlines()):
            if words[0] == "$scope":
                scope = words[2]
            elif words[0] == "$var":
                self.ids[f"{scope}.{words[4]}"] = words[3]
                self.kinds[f"{scope}.{words[4]}"] = f"{words[1]} {words[2]}"
                self.changes[words[3]] = []
        for line in body.split("\n"):
            if line.startswith("#"):
                self.end = int(line[1:])
            elif line.startswith("r"):
                value, identifier = line[1:].split()
                self.changes[identifier].append((self.end, float(value)))
            elif line[:1] in ("0", "1"):
                self.changes[line[1:]].append((self.end, int(line[0])))

    def __getitem__(self, name):
        return self.changes[self.ids[name]]

    def value(self, name, time):
        return [value for at, value in self[name] if at <= time][-1]

    def pulses(self, name, level):
        """The widths of the whole pulses at `level`."""
        pairs = itertools.pairwise(self[name][1:])
        return [end - start for (start, value), (end, _) in pairs if value == level]


def on_terminal(folder, *args, columns=80, **environment):
    """What tmsim writes to a terminal of this width."""
    reader, writer = pty.openpty()
    termios.tcsetwinsize(writer, (40, columns))
    clean = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
    with subprocess.Popen([TMSIM, *args], cwd=folder, stdout=writer, stderr=writer,
                          env=clean | {"TERM": "xterm"} | environment):
        os.close(writer)
        text = b""
        try:
            while chunk := os.read(reader, 65536):
                text += chunk
        except OSError:
            pass  # Linux ends a terminal with EIO.
    os.close(reader)
    return text.decode().replace("\r\n", "\n")
