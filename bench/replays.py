"""Whole processes on real recordings. The peer's decoded data must give the levels tmsim shows."""

import json
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

from measure import Command, Missing, Place, Row, check, faster, race, run, within


def recording(place: Place, name: str) -> Path:
    path = place.captures / name
    if not path.is_file():
        raise Missing(f"there is no {path}")
    return path


def replay(place: Place, path: Path, chip: str) -> Command:
    return [place.tmsim, "run", path, "--chip", chip]


def sigrok(path: Path, decoder: str, annotations: str) -> Command:
    return ["sigrok-cli", "-i", path, "-P", decoder, "-A", annotations]


def levels(command: Command) -> bytes:
    """The timed runs print the summary, which leaves out levels. One more run gives them all."""
    report = json.loads(run([*command, "--json"]).output)
    return bytes(level for chip in report["chips"] for level in chip["levels"])


def hex_bytes(text: str) -> bytes:
    return bytes.fromhex("".join(re.findall(r": ([0-9A-F]{2})$", text, re.MULTILINE)))


def dmx(place: Place) -> Iterator[Row]:
    path = recording(place, "dot2_0-255.sr")
    command = replay(place, path, "tm512bce:count=170")
    ours, theirs = race(command, sigrok(path, "uart:rx=DMX+:baudrate=250000", "uart=rx-data"))
    shown = levels(command)
    check(shown[:128] == bytes(range(128)), "the desk sent a ramp on its first channels")
    check(shown in hex_bytes(theirs.output), "sigrok-cli decoded other slots")
    yield faster("Replay DMX, `dot2_0-255.sr`", "sigrok-cli `uart`", ours, theirs, 100)


def i2c(place: Place) -> Iterator[Row]:
    path = recording(place, "ssd1306-i2c.sr")
    command = replay(place, path, "tm2665")
    ours, theirs = race(command, sigrok(path, "i2c:scl=SCL:sda=SDA", "i2c=address-write:data-write"))
    # To a TM2665, the display's 0x40 means "scan one grid", whose RAM takes the next 16 bytes.
    last = hex_bytes(theirs.output.rsplit("Address write", 1)[1])
    check(last[:18] == b"\x3c\x40" + levels(command)[:16], "sigrok-cli decoded another last transfer")
    yield faster("Replay I2C, `ssd1306-i2c.sr`", "sigrok-cli `i2c`", ours, theirs, 100)


def vcd(place: Place) -> Iterator[Row]:
    source = recording(place, "ssd1306-i2c.sr")
    path, split, packed, back = (place.scratch / name for name in ("a.vcd", "b.vcd", "b.fst", "c.vcd"))
    run(["sigrok-cli", "-i", source, "-O", "vcd", "-o", path])
    # vcd2fst skips values that share a line with their time, as sigrok's do, so it gets a copy of
    # the same size with one on each line. On the original it only reads the times.
    header, mark, body = path.read_bytes().partition(b"$enddefinitions $end")
    split.write_bytes(header + mark + body.replace(b" ", b"\n"))
    command = replay(place, path, "tm2665")
    ours, skimming, theirs = race(command, ["vcd2fst", path, packed.with_stem("a")],
                                  ["vcd2fst", split, packed])
    run(["fst2vcd", "-o", back, packed])
    shown = levels(command)
    for other in (source, back):
        # The FST keeps no sample rate, so it is given again.
        again = [*replay(place, other, "tm2665"), "--resolution", "500ns"]
        check(levels(again) == shown, f"{other.name} gives other levels than its VCD")
    yield faster(f"Replay that I2C capture as a {path.stat().st_size / 1e6:.0f} MB VCD",
                 "`vcd2fst`, only converting", ours, theirs, 2)
    yield faster("The same", "`vcd2fst`, reading only the times", ours, skimming, 2)


def return_to_zero(place: Place) -> Iterator[Row]:
    path = recording(place, "ws2812b_neopixel24_24mhz.sr")
    command = replay(place, path, "tm3130:count=18")
    ours, theirs, floor = race(command, sigrok(path, "rgb_led_ws281x:din=DATA_IN", "rgb_led_ws281x=bit"),
                               [place.build / "bench/bench_inflate", path])
    bits = bytes(map(int, re.findall(r": ([01])$", theirs.output, re.MULTILINE)))
    shown = levels(command)
    # The recording may end inside a frame, which is then not latched.
    check(any(shown) and shown in bits[-2 * 18 * 32:], "sigrok-cli decoded other bits")
    with zipfile.ZipFile(path) as archive:
        size = sum(member.file_size for member in archive.infolist())
    check(int(floor.figure("bytes")) == size, "the archive was not inflated whole")
    yield faster(f"Replay one-wire, `{path.name}`", "sigrok-cli `rgb_led_ws281x`", ours, theirs, 300)
    yield within("The same", "only inflating it, with ISA-L", ours, floor, 2)
