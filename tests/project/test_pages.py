"""The manual's links lead somewhere, and its generated page is current."""

import re
import unittest

from harness import SOURCE, Case

PAGES = [SOURCE / "README.md", *(SOURCE / "docs").rglob("*.md")]


def prose(page):
    return re.sub(r"^```.*?^```$", "", page.read_text(), flags=re.DOTALL | re.MULTILINE)


def links(page):
    for target in re.findall(r"\]\(([^)\s:]+)\)", re.sub(r"`[^`\n]*`", "x", prose(page))):
        name, _, anchor = target.partition("#")
        yield (page.parent / name).resolve() if name else page, anchor


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Pages(Case):
    def test_links_lead_to_a_file_and_a_heading(self):
        for page in PAGES:
            for path, anchor in links(page):
                with self.subTest(page=page.name, link=path.name):
                    self.assertTrue(path.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(path))

    def test_the_readme_lists_every_page(self):
        listed = {path for path, _ in links(PAGES[0])}
        self.assertEqual([page.name for page in PAGES[1:] if page.resolve() not in listed], [])

    def test_the_page_of_rules_is_the_programs_own_table(self):
        self.assertEqual((SOURCE / "docs/rules.md").read_text(), self.tmsim("explain", "--markdown").stdout,
                         "run: tmsim explain --markdown > docs/rules.md")


if __name__ == "__main__":
    unittest.main()
