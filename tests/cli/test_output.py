"""An output is whole or absent, and never harms another file."""

import os
import resource
import signal
import subprocess
import tempfile
import unittest

from harness import TMSIM, Case
from samples import LIT


class Output(Case):
    def setUp(self):
        super().setUp()
        self.write("a.stim", LIT)

    def files(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def test_no_input_is_overwritten_under_any_name(self):
        self.tmsim("run", "a.stim", "--vcd", "a.vcd")
        self.write("init.stim", "write 0x47\n")
        self.write("part.stim", 'replay "a.vcd"\n')
        self.write("main.stim", 'include "part.stim"\n')
        self.write("a.ini", "[panel]\ntype = tm2665\n")
        os.symlink("main.stim", self.folder / "soft")
        os.link(self.folder / "main.stim", self.folder / "hard")
        before = self.files()
        for name in ("./main.stim", "soft", "hard", "part.stim", "a.vcd", "init.stim", "a.ini"):
            done = self.tmsim("run", "main.stim", "--init", "init.stim", "--board", "a.ini",
                              "--vcd", name, status=2)
            self.assertIn("overwrite the input", done.stderr)
        with open(self.folder / "a.stim") as script:
            self.tmsim("run", "-", "--vcd", "a.stim", stdin=script, status=2)
        self.assertEqual(self.files(), before)

    def test_a_channel_of_an_export_folder_is_an_input_too(self):
        self.write("export/digital.csv", "Time [s],SCL,SDA\n0,1,1\n0.001,1,0\n0.002,0,0\n")
        run = ("run", "export", "--chip", "tm2665", "--vcd")
        self.assertIn("overwrite the input", self.tmsim(*run, "export/digital.csv", status=2).stderr)
        for _ in range(2):
            self.tmsim(*run, "export/out.vcd")

    def test_a_link_stays_a_link_and_a_mode_is_kept(self):
        self.write("deep/old.vcd", "old").chmod(0o640)
        for link, target in [("deep/one", "old.vcd"), ("deep/two", "new.vcd")]:
            os.symlink(target, self.folder / link)
            self.tmsim("run", "a.stim", "--vcd", link)
            self.assertTrue((self.folder / link).is_symlink())
            self.assertIn("$enddefinitions", (self.folder / "deep" / target).read_text())
        self.assertEqual((self.folder / "deep/old.vcd").stat().st_mode & 0o777, 0o640)

    def test_a_pipe_is_written_in_place(self):
        os.mkfifo(self.folder / "pipe")
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.tmsim("run", "a.stim", "--vcd", "pipe", "--vcd-to", "10us")  # fits the pipe's buffer
        self.assertIn(b"$enddefinitions", os.read(reader, 65536))
        self.assertTrue((self.folder / "pipe").is_fifo())

    def test_an_open_descriptor_is_written_in_place(self):
        with tempfile.TemporaryFile(dir=self.folder) as file:
            self.tmsim("run", "a.stim", "--vcd", f"/dev/fd/{file.fileno()}", pass_fds=[file.fileno()])
            self.assertIn(b"$enddefinitions", file.read())
        self.assertEqual(list(self.files()), ["a.stim"])

    def test_a_place_that_cannot_be_written_is_refused(self):
        for path in ("absent/a.vcd", "."):
            self.assertIn(f"cannot write '{path}'", self.tmsim("run", "a.stim", "--vcd", path, status=2).stderr)

    @unittest.skipUnless(os.path.exists("/dev/full"), "no /dev/full")
    def test_a_full_standard_output_is_status_2(self):
        for args in ("run a.stim", "run a.stim --json", "run a.stim --vcd -", "chips", "--version"):
            with open("/dev/full", "w") as full:
                done = subprocess.run([TMSIM, *args.split()], cwd=self.folder, stdout=full,
                                      stderr=subprocess.PIPE, text=True, timeout=60)
            self.assertEqual(done.returncode, 2)
            self.assertIn("No space left", done.stderr)

    def test_a_write_that_fails_half_way_keeps_the_old_file(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (8192, 8192))

        self.write("a.vcd", "old")
        before = self.files()
        for args in ("run a.stim --vcd a.vcd", "run a.stim --vcd a.vcd --until 1s", "test a.stim --update"):
            done = self.tmsim(*args.split(), preexec_fn=limit, status=2)
            self.assertIn("File too large", done.stderr)
            self.assertEqual(self.files(), before)

    def test_a_script_that_breaks_half_way_leaves_nothing(self):
        self.write("a.stim", LIT + "let n = 0\nwrite (1 / n)\n")
        self.tmsim("run", "a.stim", "--vcd", "a.vcd", status=2)
        self.assertEqual(list(self.files()), ["a.stim"])

    def test_a_signal_leaves_nothing(self):
        self.write("a.stim", LIT + "repeat 100000\nwrite 0x47\nend\n")
        self.write("a.vcd", "old")
        before = self.files()
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            # The log fills the pipe, which holds the run with its output open.
            with subprocess.Popen([TMSIM, "run", "a.stim", "--vcd", "a.vcd", "--log"], cwd=self.folder,
                                  stdout=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
                run.stdout.read(1)
                run.send_signal(number)
                self.assertEqual(run.wait(60), -number)
            self.assertEqual(self.files(), before)


if __name__ == "__main__":
    unittest.main()
