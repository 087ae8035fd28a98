"""Runs a program that was built on a shim."""

import json
import subprocess

from harness import Case


class RunnerCase(Case):
    def run_program(self, program, *args, status=0):
        done = subprocess.run([program, *map(str, args)], cwd=self.folder, capture_output=True,
                              encoding="utf-8", timeout=120)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def report_of(self, program, *args, status=0):
        return json.loads(self.run_program(program, *args, "--json", status=status).stdout)
