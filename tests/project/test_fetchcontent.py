"""A firmware project takes the library from a git URL, with clang as its only compiler."""

import shutil
import unittest
from pathlib import Path

import outside
from harness import SOURCE, need_programs

WITHOUT_ZIP = r"""
#include <string.h>
#include <tmsim.h>

int main(void) {
    tms_error error;
    tms_input *input = tms_input_open("a.sr", &error);
    return (input != NULL && tms_capture_describe(input, NULL, &error) != NULL) ||
           strstr(error.message, "built without") == NULL;
}
"""


class FetchContent(outside.Case):
    def test_library_builds_without_warnings_and_without_other_libraries(self):
        shutil.copytree(SOURCE, self.folder / "remote", ignore=lambda folder, names: [
            name for name in names if name == ".git" or Path(folder, name, "CMakeCache.txt").exists()])
        self.sh("cd remote && git init -q -b main && git add -A && "
                "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -qm all")
        self.write("job.c", outside.MAIN_JOB)
        self.write("zip.c", WITHOUT_ZIP)
        self.write("a.sr", b"PK\3\4" + bytes(100))
        self.write("CMakeLists.txt", f"""
            cmake_minimum_required(VERSION 3.21)
            project(firmware C)
            include(FetchContent)
            FetchContent_Declare(tmsim GIT_REPOSITORY file://{self.folder}/remote GIT_TAG main)
            FetchContent_MakeAvailable(tmsim)
            foreach(name job zip)
              add_executable(${{name}} ${{name}}.c)
              target_link_libraries(${{name}} tmsim::tmsim)
            endforeach()
            """)
        self.sh("CC=clang CXX=false cmake -B build -DTMSIM_WERROR=ON && cmake --build build -j2")
        self.sh("build/job && build/zip")
        self.assertNotRegex(self.sh("objdump -p build/zip"), r"NEEDED +lib(?!c\.|m\.)")


if __name__ == "__main__":
    need_programs("git", "clang")
    unittest.main()
