"""Measures tmsim beside each peer, checks both answers, and prints the ratios as a table."""

import argparse
import sys
import tempfile
from pathlib import Path

import engines
import replays
import scaling
from measure import Missing, Place, WrongAnswer

BENCHMARKS = {work.__name__: work for work in (
    replays.dmx, replays.i2c, replays.return_to_zero, replays.vcd,
    engines.edges, engines.kernel, engines.avr, scaling.boards, scaling.idle)}


def main() -> int:
    root = Path(__file__).resolve().parents[1]
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(BENCHMARKS)}")
    parser.add_argument("--build", type=Path, default=root / "build", help=argparse.SUPPRESS)
    parser.add_argument("--captures", type=Path, default=root.parent / "shared/captures",
                        help="the folder with the three recordings")
    options = parser.parse_args()
    for name in set(options.names) - set(BENCHMARKS):
        parser.error(f"there is no benchmark '{name}'; choose from {', '.join(BENCHMARKS)}")

    status = 0
    print("| Work | Against | tmsim | The other | Ratio | Goal |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        place = Place(options.build, options.captures, Path(scratch))
        for name in options.names or BENCHMARKS:
            try:
                for row in BENCHMARKS[name](place):
                    goal = row.goal if row.is_met else f"{row.goal}: **missed**"
                    print(f"| {row.work} | {row.against} | {row.ours} | {row.theirs} | {row.result} "
                          f"| {goal} |", flush=True)
            except Missing as reason:
                print(f"skipped {name}: {reason}", file=sys.stderr)
            except WrongAnswer as reason:
                print(f"wrong answer in {name}: {reason}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
