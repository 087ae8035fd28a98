"""Installs the build and then moves it, so that a path written at install time would be wrong."""

import shutil
import subprocess

from harness import BUILD
from outside import PREFIX

first = PREFIX.with_name("first-prefix")
for folder in (first, PREFIX):
    shutil.rmtree(folder, ignore_errors=True)
subprocess.run(["cmake", "--install", BUILD, "--prefix", first], check=True, stdout=subprocess.DEVNULL)
first.rename(PREFIX)
