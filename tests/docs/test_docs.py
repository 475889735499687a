"""Keeps the manual in step with the examples, which other tests run, and with the files."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NUGET_README = ROOT / "bindings/csharp/package/README.md"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), NUGET_README]
EXCERPT = re.compile(r"<!-- from (\S+) -->\n```\w+\n(.*?)```", re.DOTALL)


def squeezed(code):
    return " ".join(code.split())


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class Docs(unittest.TestCase):
    def test_each_excerpt_is_in_its_example(self):
        for page in PAGES:
            for name, code in EXCERPT.findall(page.read_text("utf-8")):
                with self.subTest(page=page.name, example=name):
                    rest = squeezed((ROOT / name).read_text("utf-8"))
                    for piece in filter(None, map(squeezed, code.split("// ..."))):
                        self.assertIn(piece, rest)
                        rest = rest.partition(piece)[2]

    def test_the_readme_shows_each_language_from_its_example(self):
        names = [name for name, _ in EXCERPT.findall(PAGES[0].read_text("utf-8"))]
        self.assertEqual({Path(name).suffix for name in names}, {".c", ".java", ".cs"})

    def test_all_code_of_hosts_is_from_an_example(self):
        for page in PAGES:
            with self.subTest(page=page.name):
                self.assertNotRegex(page.read_text("utf-8"), r"(?<!-->)\n```(c|java|csharp)\n")

    def test_each_link_leads_to_a_file_and_its_heading(self):
        for page in PAGES:
            for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", prose(page)):
                with self.subTest(page=page.name, target=name):
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_nuget_readme_links_to_no_file_since_it_stands_alone(self):
        self.assertNotRegex(prose(NUGET_README), r"\]\((?!https?:)")

    def test_the_packages_are_named_with_the_version_that_is_built(self):
        version = re.search(r"libhpso VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
        texts = [path.read_text("utf-8")
                 for path in [*PAGES, ROOT / "examples/csharp/Directory.Build.props"]]
        named = r'(?:libhpso[-:]|Hpso\.|<version>|--version |Version=")(\d+\.\d+\.\d+)'
        self.assertEqual(set(re.findall(named, "\n".join(texts))), {version})


if __name__ == "__main__":
    unittest.main()
