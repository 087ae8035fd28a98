"""The library cross-compiles for Windows without warnings, and a program links with it."""

import unittest

import outside
from harness import SOURCE, need_programs

COMPILER = "x86_64-w64-mingw32-gcc"


class MinGW(outside.Case):
    def test_static_and_shared_library_build_and_link(self):
        self.sh(f'cmake -S "{SOURCE}" -B build -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER={COMPILER} '
                "-DTMSIM_PROGRAMS=OFF -DTMSIM_WERROR=ON -DCMAKE_BUILD_TYPE=None && "
                "cmake --build build -j2 && cmake --install build --prefix prefix")
        self.write("job.c", outside.MAIN_JOB)
        for library in ("libtmsim.a", "libtmsim.dll.a"):
            self.sh(f"{COMPILER} -Wall -Werror -Iprefix/include job.c prefix/lib/{library} -o job.exe")
            self.assertEqual((self.folder / "job.exe").read_bytes()[:2], b"MZ")


if __name__ == "__main__":
    need_programs(COMPILER)
    unittest.main()
