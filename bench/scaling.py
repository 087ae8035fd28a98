"""Cost follows the traffic: tmsim on a large job beside tmsim on a small one."""

import json
from collections.abc import Iterator

from measure import Place, Row, check, duration, race, times, within


def boards(place: Place) -> Iterator[Row]:
    program = place.build / "bench/bench_boards"
    for bus, many, few, work, against in (
            ("rz", 1024, 16, "4 million bits into a chain of 1,024 TM3130s", "a chain of 16"),
            ("dmx", 1365, 1, "4,096 channels at 1 Mbit/s into 1,365 TM512BCEs", "one node")):
        large, small = race([program, bus, str(many)], [program, bus, str(few)])
        check(large.figure("wrong") == small.figure("wrong") == "0", "a chip shows the wrong frame")
        yield within(work, against, large, small, 2)
        real_s = float(large.figure("simulated_s"))
        yield Row("The same", "real time", duration(large.seconds), duration(real_s),
                  f"{times(real_s / large.seconds)} faster", "20x or more", real_s >= 20 * large.seconds)
        peak_mb = int(large.figure("peak_kb")) / 1000
        yield Row("The same, peak memory", "", f"{peak_mb:.1f} MB", "", "", "under 32 MB", peak_mb < 32)


def idle(place: Place) -> Iterator[Row]:
    script = place.scratch / "lit.stim"
    script.write_text("chip tm2665\nwrite 0x47\nwrite 0x3F 0x80*128\nwrite 0x82\n")
    hour, second = race(*([place.tmsim, "run", script, "--json", "--until", until]
                          for until in ("3600s", "1s")))
    for each, seconds in ((hour, 3600), (second, 1)):
        report = json.loads(each.output)
        check(report["end_ns"] == seconds * 10**9, "the run ended early")
        check(abs(report["chips"][0]["duty"][0] - 128 / (278 * 8)) < 1e-6, "the duty is wrong")
    yield within("An hour of an unchanged display", "one second", hour, second, 2)
