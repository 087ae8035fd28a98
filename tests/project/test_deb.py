"""The Debian package: its dependencies, and the main job from its unpacked contents."""

import re
import unittest

import outside
from harness import BUILD, need_programs


class Deb(outside.Case):
    def test_contents_work_and_every_linked_library_is_a_dependency(self):
        self.sh(f'cpack --config "{BUILD}/CPackConfig.cmake" -B . -D CPACK_DEBIAN_COMPRESSION_TYPE=gzip')
        self.sh("dpkg-deb -x tmsim_*.deb root")
        self.prefix = self.folder / "root/usr"
        self.assert_main_job_works()

        depends = {each.split()[0] for each in self.sh("dpkg-deb -f tmsim_*.deb Depends").split(",")}
        needed = set(re.findall(r"NEEDED +(\S+)", self.sh("objdump -p root/usr/bin/* || true")))
        self.assertIn("libc.so.6", needed)
        files = self.sh("dpkg -L " + " ".join(depends))
        self.assertEqual([library for library in needed if f"/{library}\n" not in files], [])


if __name__ == "__main__":
    need_programs("cpack", "dpkg-shlibdeps", "file", "pkg-config")
    unittest.main()
