"""The man page and the shell completion keep up with the program."""

import re
import shutil
import subprocess
import unittest

from harness import BUILD, SOURCE, TMSIM, Case

SHARE = SOURCE / "cli/share"


class Manual(Case):
    def test_the_pages_have_every_command_and_option(self):
        commands = re.findall(r"^  (?!tmsim)([a-z]+) ", self.tmsim("--help").stdout, re.M)
        self.assertIn("explain", commands)
        man = (BUILD / "cli/tmsim.1").read_text().replace("\\-", "-")
        docs = "".join(page.read_text() for page in (SOURCE / "docs").glob("*.md"))
        for command in commands:
            self.assertIn(f"tmsim {command}", man)
            done = self.tmsim(command, "--help", status=None)
            if "was not built" in done.stderr:
                continue
            for option in re.findall(r"^  (--[a-z-]+)", done.stdout, re.M):
                self.assertTrue(option in man, f"{option} is not in the man page")
                self.assertTrue(option in docs, f"{option} is not in the docs")

    @unittest.skipUnless(shutil.which("groff"), "groff is not installed")
    def test_the_man_page_formats_without_a_warning(self):
        done = subprocess.run(["groff", "-man", "-Tutf8", "-ww", BUILD / "cli/tmsim.1"],
                              capture_output=True, text=True, check=True, timeout=60)
        self.assertEqual(done.stderr, "")

    def test_completion_offers_commands_options_chips_and_rules(self):
        bash = ('source "$1/tmsim.bash"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _tmsim;'
                'echo "${COMPREPLY[@]}"')
        # zsh's compadd works only in a line editor, so this one does its matching.
        zsh = ('setopt extendedglob; file=$1/_tmsim; shift; words=("$@"); CURRENT=$#; PREFIX=$words[-1];'
               'compadd() { shift; print -- ${(M)@:#$PREFIX*} }; _files() { : }; source $file')
        for shell, program in [("bash", bash), ("zsh", zsh)]:
            for line, offered in [("r", "run render"), ("run x --vcd-t", "--vcd-to"),
                                  ("test --sh", "--shard"), ("run --chip tm26", "tm2612 tm2665"),
                                  ("explain rz.g", "rz.gap"), ("run --allow dmx.po", "dmx.polarity"),
                                  ("run r", "")]:
                with self.subTest(shell=shell, line=line):
                    if not shutil.which(shell):
                        self.skipTest(f"{shell} is not installed")
                    text = subprocess.check_output([shell, "-c", program, shell, SHARE, TMSIM, *line.split()],
                                                   text=True, timeout=60)
                    self.assertEqual(text.strip(), offered)


if __name__ == "__main__":
    unittest.main()
