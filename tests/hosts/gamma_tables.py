"""The TM19312 driver's gamma tables against the text of the datasheet's tables 7 and 8."""

import re
import unittest

from harness import CAPTURES, SOURCE, skip

DATASHEET = CAPTURES.parent / "datasheets" / "tm19312.txt"


class GammaTables(unittest.TestCase):
    def test_tables_are_the_datasheets(self):
        rows = re.findall(r"^C\(\d+\).*\n(.*)", DATASHEET.read_text("utf-8"), re.MULTILINE)
        printed = [int(cell) for row in rows for cell in row.split()]
        driver = (SOURCE / "examples/drivers/tm19312.c").read_text()
        for steps, expected in ((32, printed[:32]), (64, printed[32:])):
            body = re.search(rf"gamma{steps}\[{steps}\] = {{(.*?)}}", driver, re.DOTALL)[1]
            self.assertEqual(len(expected), steps)
            self.assertEqual([int(cell) for cell in re.findall(r"\d+", body)], expected)


if __name__ == "__main__":
    if not DATASHEET.is_file():
        skip(f"no datasheet at {DATASHEET}")
    unittest.main()
