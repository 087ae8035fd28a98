"""Bus waveforms, and writers of each capture format. Nothing here comes from tmsim.

A wave is a list of (time in ns, level) that starts at time 0. A capture is a dict of named waves.
"""

import io
import json
import resource
import struct
import zipfile
from unittest import mock

import harness

# A TM2665 with one grid: full current, 16 levels, display on.
LEVELS = [0x01, 0x80, 0xFF, 0x55, 0xAA, 0x0F, 0xF0, 0x33, 9, 10, 11, 12, 13, 14, 15, 16]
TM2665_WRITES = [[0x78, 0x40], [0x78, 0x3F] + LEVELS, [0x78, 0x82]]
WORD = 0x8E4D2B17
CAP = 64 << 20


def wave(changes):
    kept = []
    for time, level in changes:
        if not kept or kept[-1][1] != level:
            kept.append((time, level))
    return kept


def idle(level=0):
    return [(0, level)]


def inverse(line):
    return [(time, 1 - level) for time, level in line]


def square(half, end):
    return [(time, n % 2) for n, time in enumerate(range(0, end, half))]


def clocked(transfers=TM2665_WRITES, ack=True, start=10_000):
    """(clock, data) at 100 kHz, with every edge on a multiple of 2.5 us."""
    clock, data, t = [(0, 1)], [(0, 1)], start
    for transfer in transfers:
        data.append((t, 0))
        bits = [bit for byte in transfer
                for bit in [byte >> n & 1 for n in range(7, -1, -1)] + [0] * ack]
        for bit in bits + [0]:
            clock += [(t + 5000, 0), (t + 10_000, 1)]
            data.append((t + 7500, bit))
            t += 10_000
        data.append((t + 5000, 1))
        t += 25_000
    return wave(clock), wave(data)


def rz(words=(WORD,), start=250_000, zero=400, one=850):
    line = [(0, 0)]
    for n, bit in enumerate(word >> i & 1 for word in words for i in range(32)):
        line += [(start + 1250 * n, 1), (start + 1250 * n + (one if bit else zero), 0)]
    return line


def dmx(slots, packets=1, lead=200_000, mab=12_000, gap=0):
    line, t = [(0, 1)], lead
    for _ in range(packets):
        line += [(t, 0), (t + 120_000, 1)]
        t += 120_000 + mab
        for byte in [0] + list(slots):
            for bit in [0] + [byte >> n & 1 for n in range(8)] + [1, 1]:
                line.append((t, bit))
                t += 4000
            t += gap
        t += 5_000_000
    return wave(line)


def end_of(capture):
    return max(line[-1][0] for line in capture.values()) + 500_000


def rows(capture):
    """(time, [(channel number, level)]) in time order."""
    changes = {}
    for number, line in enumerate(capture.values()):
        for time, level in line:
            changes.setdefault(time, []).append((number, level))
    return sorted(changes.items())


def vcd(capture, header="$timescale 1ns $end\n", values="01", scale=1, end=True):
    """Dots in a name are scopes."""
    def identifier(number):
        return chr(33 + number % 90) + "~" * (number // 90)

    text = [header]
    for number, name in enumerate(capture):
        *scopes, leaf = name.split(".")
        text += [f"$scope module {scope} $end\n" for scope in scopes]
        text += [f"$var wire 1 {identifier(number)} {leaf} $end\n", "$upscope $end\n" * len(scopes)]
    text.append("$enddefinitions $end\n")
    for time, changes in rows(capture):
        text.append(f"#{round(time * scale)}\n")
        text += [f"{values[level]}{identifier(number)}\n" for number, level in changes]
    return "".join(text) + (f"#{round(end_of(capture) * scale)}\n" if end else "")


def samples(line, end, period):
    """One byte for each sample."""
    ticks = [-int(-time // period) for time, _ in line] + [int(end // period)]
    return b"".join(bytes([level]) * (ticks[n + 1] - ticks[n]) for n, (_, level) in enumerate(line))


def words(capture, period, unit, bits):
    end = end_of(capture)
    count = int(end // period)
    data = bytearray(count * unit)
    for byte in range(unit):
        total = sum(int.from_bytes(samples(line, end, period), "little") << bit % 8
                    for line, bit in zip(capture.values(), bits) if bit // 8 == byte)
        data[byte::unit] = total.to_bytes(count, "little")
    return bytes(data)


def archive(members, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return out.getvalue()


def streamed_archive(members):
    """With the sizes behind each member, as a writer that cannot seek puts them."""
    class Pipe(io.BytesIO):
        def seek(self, *_):
            raise OSError

    out = Pipe()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return out.getvalue()


def zip64_archive(members):
    with mock.patch.object(zipfile, "ZIP64_LIMIT", 40):
        content = archive(members)
    return content[:-10] + b"\xFF" * 8 + content[-2:]


def sr_members(capture, rate="4 MHz", period=250, unit=1, bits=None, chunk=1000):
    """Version 2, or version 1 with chunk=None."""
    bits = bits or range(len(capture))
    data = words(capture, period, unit, bits)
    metadata = "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
    metadata += f"samplerate = {rate}\n" if rate else ""
    metadata += "".join(f"probe{bit + 1}={name}\n" for name, bit in zip(capture, bits))
    members = {"version": "2" if chunk else "1", "metadata": metadata + f"unitsize={unit}\n"}
    if not chunk:
        return {**members, "logic-1": data}
    parts = {f"logic-1-{n + 1}": data[at:at + chunk]
             for n, at in enumerate(range(0, len(data), chunk))}
    return {**members, **dict(sorted(parts.items()))}


def sr(capture, **options):
    return archive(sr_members(capture, **options))


def analogue_sr(capture, volts=(0.2, 4.8)):
    members = {"version": "2", "metadata": "[device 1]\nsamplerate=4 MHz\n"}
    for number, (name, line) in enumerate(capture.items(), 1):
        members["metadata"] += f"analog{number}={name}\n"
        members[f"analog-1-{number}-1"] = b"".join(
            struct.pack("<f", volts[level]) for level in samples(line, end_of(capture), 250))
    return archive(members)


def dsl(capture, version=3, total=None, block=501):
    end = end_of(capture)
    probes = [3 * n for n in range(len(capture))]
    header = (f"[version]\nversion = {version}\n[header]\ndevice mode = 0\nsamplerate = 4 MHz\n"
              f"total samples = {total or end // 250}\ntrigger time = -5\n")
    header += "".join(f" probe{probe} = {name}\n" for probe, name in zip(probes, capture))
    members = {"header": header, "session": "{}"}
    if version == 1:
        return archive({**members, "data": words(capture, 250, 2, probes)})
    for probe, line in zip(probes, capture.values()):
        levels = samples(line, end, 250)
        levels += levels[-1:] * (-len(levels) % 8)
        data = bytes(sum(levels[at + n] << n for n in range(8)) for at in range(0, len(levels), 8))
        for n, at in enumerate(range(0, len(data), block)):
            members[f"L-{probe}/{n}"] = data[at:at + block]
    return archive(members)


def saleae(line, end, version=0, begin=-0.0123):
    def chunk(level, first, last, times):
        rate = struct.pack("<d", 4e6) if version else b""
        return struct.pack("<I", level) + rate + struct.pack(
            f"<ddQ{len(times)}d", begin + first * 1e-9, begin + last * 1e-9, len(times),
            *(begin + time * 1e-9 for time in times))

    head = b"<SALEAE>" + struct.pack("<ii", version, 0)
    times = [time for time, _ in line[1:]]
    if version == 0:
        return head + chunk(line[0][1], 0, end, times)
    half = len(times) // 2
    return (head + struct.pack("<Q", 2) + chunk(line[0][1], 0, times[half], times[:half]) +
            chunk(line[half][1], times[half], end, times[half:]))


def word_of(chip):
    return sum(level << n for n, level in enumerate(chip["levels"]))


def errors_of(report):
    return sorted({f["rule"] for f in report["findings"] if f["severity"] == "error"})


def cap_memory():
    # A sanitizer reserves terabytes of address space.
    if not harness.SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))


class Case(harness.Case):
    def play(self, content, chip, *args, status=0):
        return self.report(self.write("capture", content), "--chip", chip, *args, status=status)

    def text(self, content, chip, *args, status=0, **options):
        """All that a run says, on one line."""
        done = self.tmsim("run", self.write("capture", content), "--chip", chip, *args,
                          status=status, **options)
        return " ".join((done.stdout + done.stderr).split())

    def info(self, content, *args):
        return json.loads(self.tmsim("info", self.write("capture", content), "--json", *args).stdout)

    def saleae_folder(self, capture, **options):
        for number, line in enumerate(capture.values()):
            self.write(f"export/digital_{2 * number}.bin", saleae(line, end_of(capture), **options))
        return self.folder / "export"

    def assert_levels(self, report):
        self.assertEqual(report["chips"][0]["levels"][:16], LEVELS)
        self.assertEqual(errors_of(report), [])
