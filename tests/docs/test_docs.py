"""Keeps the manual in step with the examples, which other tests run, and with the files."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXCERPT = re.compile(r"<!-- from (\S+) -->\n```\w+\n(.*?)```", re.DOTALL)


def squeezed(code):
    return " ".join(code.split())


class Docs(unittest.TestCase):
    def test_each_excerpt_is_in_its_example(self):
        for page in PAGES:
            for name, code in EXCERPT.findall(page.read_text("utf-8")):
                with self.subTest(page=page.name, example=name):
                    rest = squeezed((ROOT / name).read_text("utf-8"))
                    for piece in map(squeezed, code.split("// ...")):
                        self.assertIn(piece, rest)
                        rest = rest.partition(piece)[2]

    def test_the_readme_shows_each_language_from_its_example(self):
        names = [name for name, _ in EXCERPT.findall(PAGES[0].read_text("utf-8"))]
        self.assertEqual({Path(name).suffix for name in names}, {".c", ".java", ".cs"})

    def test_each_link_leads_to_a_file(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", prose):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())


if __name__ == "__main__":
    unittest.main()
