"""The installed tree, after it was moved."""

import unittest

import outside
from harness import BUILD, SOURCE, need_programs


class Installed(outside.Case):
    prefix = outside.PREFIX

    def test_main_job(self):
        self.assert_main_job_works()

    def test_no_file_needs_the_checkout_or_the_build_folder(self):
        for path in self.prefix.rglob("*"):
            content = path.read_bytes() if path.is_file() else b""
            if b".debug_info" not in content:
                for folder in (SOURCE, BUILD):
                    self.assertFalse(f"{folder}/".encode() in content, f"{path} names {folder}")

    def test_libraries_export_only_tms_names(self):
        for command in ("nm -g --defined-only $(find $PREFIX -name libtmsim.a)",
                        "nm -D --defined-only $(find $PREFIX -name libtmsim.so)"):
            names = [line.split()[2] for line in self.sh(command).splitlines() if line.count(" ") == 2]
            self.assertIn("tms_board_open", names)
            self.assertEqual([name for name in names if not name.startswith("tms_")], [])

    def test_manual_and_completion_are_there(self):
        for path in ("share/man/man1/tmsim.1", "share/bash-completion/completions/tmsim",
                     "share/doc/tmsim/docs/tutorial.md"):
            self.assertTrue((self.prefix / path).is_file(), path)

    def test_cmake_package_links_both_libraries_and_registers_vectors(self):
        self.write("job.c", outside.MAIN_JOB)
        self.write("CMakeLists.txt", """
            cmake_minimum_required(VERSION 3.16)
            project(firmware C)
            find_package(tmsim 1.0 REQUIRED)
            enable_testing()
            foreach(kind tmsim shared)
              add_executable(${kind}_job job.c)
              target_link_libraries(${kind}_job tmsim::${kind})
              add_test(NAME ${kind} COMMAND ${kind}_job)
            endforeach()
            tmsim_add_vectors(vectors OPTIONS --frames)
            """)
        self.write("vectors/_setup.stim", "chip tm3130")
        self.write("vectors/on.stim", 'include "_setup.stim"; write 1; wait 1ms')
        self.sh("tmsim test vectors --update && cmake -B build && cmake --build build")
        self.assertIn("0 tests failed out of 3", self.sh("ctest --test-dir build"))
        self.write("vectors/on.stim", 'include "_setup.stim"; write 2; wait 1ms')
        self.assertIn("vectors/on (Failed)", self.sh("ctest --test-dir build", status=8))


if __name__ == "__main__":
    need_programs("cc", "nm", "pkg-config")
    unittest.main()
