"""A short run of every fuzz target on its seeds, on all that fuzzing has found, and on mutations."""

import os
import subprocess
import sys
import unittest

import seeds
from harness import SANITIZED, Case

PROGRAM = sys.argv[1]
RUNS_OF_EACH_TARGET = 120 if SANITIZED else 1000


class Mutations(Case):
    def run_target(self, target, folder, *args):
        return subprocess.run([PROGRAM, target, *map(str, args)], cwd=folder, text=True,
                              errors="replace", stdin=subprocess.DEVNULL, capture_output=True,
                              env={**os.environ, "TMPDIR": str(folder)})

    def test_no_input_breaks_a_promise(self):
        for target in seeds.TARGETS:
            with self.subTest(target):
                folder = self.folder / target
                paths = seeds.prepare(target, folder)
                done = self.run_target(target, folder, RUNS_OF_EACH_TARGET // len(paths), *paths)
                last = (folder / "last-input").read_bytes()
                self.assertEqual(done.returncode, 0, f"{done.stderr}\ninput: {last!r}")

    def test_files_outside_the_scratch_folder_cannot_be_opened(self):
        inside = self.write("scratch/seed", "chip tm2665\n")
        self.write("seed", "chip tm2665\n")
        for path, opens in (("seed", True), ("../seed", False), (inside, False)):
            done = self.run_target("script", inside.parent, 0, path)
            self.assertEqual(done.returncode == 0, opens, done.stderr)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
