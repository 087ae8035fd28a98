"""tmsim's scan engine, kernel and AVR bridge, each beside another simulator."""

import json
from collections.abc import Iterator
from pathlib import Path

from measure import Place, Row, check, faster, race, run, within

AVR_SECONDS = 2


def edges(place: Place) -> Iterator[Row]:
    ours, theirs = race([place.build / "bench/bench_edges"],
                        [place.build / "tests/twins/twin_bench_tm2665"])
    # 16 MHz / (278 x 16) slots, in each of which 16 segments and a grid go on and off. The two
    # start at different points of a slot.
    for each in (ours, theirs):
        check(abs(int(each.figure("edges")) - 34 * 16e6 / (278 * 16)) <= 34, "edges are missing")
    yield faster("One second of a lit TM2665, every edge delivered", "its twin, Verilator -O3",
                 ours, theirs, 100)


def kernel(place: Place) -> Iterator[Row]:
    for timers in (4, 1000):
        ours, theirs = race([place.build / "bench/bench_kernel", str(timers)],
                            [place.build / "bench/bench_systemc", str(timers)])
        check(all(ours.figure(name) == theirs.figure(name) for name in ("events", "checksum")),
              "the kernels fired different events")
        yield faster(f"5 million kernel events, {timers:,} timers pending", "SystemC", ours, theirs, 3)


def avr(place: Place) -> Iterator[Row]:
    source = Path(__file__).with_name("firmware.c")
    for name in ("BY_GPIO", "BY_SPI"):
        run(["avr-gcc", "-mmcu=atmega328p", "-DF_CPU=16000000UL", "-Os", f"-D{name}", source,
             "-o", place.scratch / name])
    for firmware, chip, what in (
            (place.build / "examples/avr/sketch.elf", "tm2665", "an Arduino sketch on `Wire`"),
            (place.build / "examples/avr/dmx.elf", "tm512bce:count=4", "DMX on the USART"),
            (place.scratch / "BY_GPIO", "tm3130:count=64", "64 TM3130s without rest, by GPIO"),
            (place.scratch / "BY_SPI", "tm3130:count=64", "the same by SPI")):
        ours, theirs = race(
            [place.tmsim, "run", firmware, "--mcu", "atmega328p", "--clock", "16MHz", "--chip", chip,
             "--until", f"{AVR_SECONDS}s", "--strict", "--json"],
            [place.build / "bin/avr_alone", firmware, str(AVR_SECONDS * 16_000_000)])
        report = json.loads(ours.output)
        check(report["end_ns"] == AVR_SECONDS * 10**9 and all(any(c["duty"]) for c in report["chips"]),
              "the firmware did not light the board")
        check(int(theirs.output) >= AVR_SECONDS * 16_000_000, "simavr stopped early")
        yield within(f"{AVR_SECONDS} s of AVR firmware: {what}", "simavr alone", ours, theirs, 1.3)
