"""Shared by the Python tests: where things are, and how to run tmsim."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

TMSIM = os.environ["TMSIM"]
SOURCE = Path(os.environ["TMSIM_SOURCE"])
BUILD = Path(os.environ["TMSIM_BUILD"])
CAPTURES = Path(os.environ["TMSIM_SHARED"]) / "captures"
SANITIZED = os.environ["TMSIM_SANITIZE"] == "1"


def skip(reason):
    print(f"skipped: {reason}")
    sys.exit(77)


def need_captures():
    if not CAPTURES.is_dir():
        skip(f"no recordings in {CAPTURES}")


def need_programs(*names):
    for name in names:
        if not shutil.which(name):
            skip(f"{name} is not installed")


class Case(unittest.TestCase):
    """A test with a scratch folder, which is also tmsim's working directory."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def tmsim(self, *args, status=0, **options):
        """Runs tmsim and checks its exit status, unless that is None."""
        done = subprocess.run([TMSIM, *map(str, args)], cwd=self.folder, capture_output=True,
                              encoding="utf-8", timeout=240, **options)
        if status is not None:
            self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def report(self, *args, status=0, **options):
        return json.loads(self.tmsim("run", *args, "--json", status=status, **options).stdout)
