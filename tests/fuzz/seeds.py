"""Makes each target's seeds and dictionary, from the project's own examples and sources."""

import gzip
import random
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests/tables"))

import forms  # noqa: E402

# Each parser's words are the string literals in these folders.
SOURCES = {"script": ["api/script", "models"], "board": ["api/layout", "models"],
           "vcd": ["protocols/stimulus/vcd"], "table": ["protocols/stimulus/table"], "saleae": [],
           "archive": ["protocols/stimulus/binary"], "i2c": [], "twowire": [], "rz": [], "dmx": []}
TARGETS = list(SOURCES)
NUMBERS = ["4294967296", "9223372036854775807", "18446744073709551616", "1e308", "1e-12", "-1"]
RECORDING = forms.record(["SCL", "SDA"], 4_000_000, forms.clocked([[0x78]], True, 500, 250))
HDL_DUMP = b"""$timescale 1 fs $end $scope module top $end $var reg 8 ! port[7:0] $end
$var real 64 # v $end $scope begin u $end $var tri1 1 $ din $end $var wire 1 $ same $end
$upscope $end $upscope $end $enddefinitions $end $dumpvars bx ! U$ r0.5 # $end
#1000000 b10z ! H$ r4.5 # $comment c $end #3000000.0 0$ $dumpoff x$ $end #9000000
"""


def files(pattern: str, *folders: str) -> list[bytes]:
    return [path.read_bytes() for folder in folders
            for path in sorted((ROOT / folder).rglob(pattern))]


def blocks_in_docs(language: str) -> list[bytes]:
    pattern = rb"```" + language.encode() + rb"[^\n]*\n(.*?)```"
    return [block for page in files("*.md", "docs") for block in re.findall(pattern, page, re.S)]


def members_in_a_row(members: dict[str, bytes]) -> bytes:
    return b"\f".join(name.encode() + b"\n" + content for name, content in members.items())


def seeds_of(target: str) -> list[bytes]:
    r = RECORDING
    if target == "script":
        return [*files("*.stim", "vectors", "examples"), *blocks_in_docs("stim"),
                b'board "board.ini"\ninclude "part.stim"\nwrite 0x3F image "dot.pgm" at 1 wrap\n',
                b'chip tm2665\nreplay "capture.csv" pin SCL=SCL glitch 10ns\n']
    if target == "board":
        return [*files("*.ini", "examples"), *blocks_in_docs("ini")]
    if target == "vcd":
        return [forms.vcd(r), gzip.compress(forms.vcd(r), mtime=0), HDL_DUMP]
    if target == "table":
        return [*(form(r)[:700] for form in forms.TABLES),
                *forms.decoded_forms(0x3C, [[0x40, 1], [0x82]]).values()]
    if target == "saleae":
        return [forms.saleae_binary(r, 0), forms.saleae_binary(r, 1, version=1)]
    if target == "archive":
        analogue = {"version": b"2", "analog-1-1-1": bytes(8) + b"\0\0\x90\x40" * 3,
                    "metadata": b"[device 1]\nsamplerate=1 MHz\ntotal analog=1\nanalog1=A\\s0\n"}
        return [pack(members) for members in (forms.sr_members(r), forms.dsl_members(r), analogue)
                for pack in (members_in_a_row, forms.zipped)]
    return [random.Random(f"{target}{n}").randbytes(200) for n in range(16)]


def dictionary_of(target: str) -> str:
    literals = {word for source in files("*.c", *SOURCES[target])
                for literal in re.findall(r'"([^"\\%\n]+)"', source.decode())
                for word in literal.split("|") if 0 < len(word) <= 28 and word.isascii()}
    return "".join(f'"{word}"\n' for word in sorted(literals) + NUMBERS)


def prepare(target: str, folder: Path) -> list[str]:
    """Fills a scratch folder, with the files that scripts name too. Returns the seeds' paths."""
    (folder / "seeds").mkdir(parents=True, exist_ok=True)
    (folder / "words.dict").write_text(dictionary_of(target))
    (folder / "board.ini").write_text("[panel]\ntype = tm2665\n")
    (folder / "part.stim").write_text("write 0x47\n")
    (folder / "dot.pgm").write_text("P2 2 1 255 0 200\n")
    (folder / "capture.csv").write_bytes(forms.logic_2(RECORDING))
    found = [path.read_bytes() for path in sorted((ROOT / "tests/fuzz/found").glob(f"{target}-*"))]
    seeds = {f"seeds/{n}": seed for n, seed in enumerate(seeds_of(target) + found)}
    for name, seed in seeds.items():
        (folder / name).write_bytes(seed)
    return list(seeds)
