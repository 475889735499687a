"""The JSON codec's cases, through the program."""

import json

from program import ROOT, ProgramTest


def shared_cases():
    for line in (ROOT / "tests/json/cases.txt").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            kind, text, result = line.split(" | ")
            for name, character in (("<LF>", "\n"), ("<CR>", "\r"), ("<TAB>", "\t")):
                text = text.replace(name, character)
            yield kind, text, result


def without_defaults(value):
    """The program writes a plan's zeros out."""
    if isinstance(value, list):
        return [without_defaults(item) for item in value]
    if not isinstance(value, dict):
        return value
    return {key: without_defaults(item) for key, item in value.items()
            if item not in (0, "0", "") and not str(item).endswith("_UNSPECIFIED")}


class SharedCases(ProgramTest):
    def test_each_is_read_or_refused_as_listed(self):
        cases = list(shared_cases())
        self.assertGreater(len(cases), 100)

        for kind, text, result in cases:
            with self.subTest(text):
                self.write("in.json", text)
                if result.startswith("refused"):
                    path = result.removeprefix("refused").strip()
                    self.refused(["convert", "in.json", "-"], "in.json, line ", f": {path}")
                    continue
                read = self.converted("in.json")
                self.assertEqual(without_defaults(read) if kind == "plan" else read,
                                 json.loads(result))

    def test_minus_zero_keeps_its_sign(self):
        self.write("in.json", '{"horizon": -0}')
        self.assertIn("-0", self.hpso("convert", "in.json", "-").out)


class NewerPlans(ProgramTest):
    def test_what_is_left_out_is_named(self):
        self.write("plan.json", '{"cost": 1, "search": {"cpu_seconds": 2}}')
        run = self.hpso("convert", "plan.json", "-")
        self.assertIn("does not know: search.cpu_seconds", run.err)

    def test_binary_with_newer_search_and_warnings(self):
        newer = b"\xf8\x06\x01"  # field 111
        plan = b"\x08\x01" + b"\x32\x05\x30\x02" + newer + b"\x3a\x06\x22\x01m" + newer
        for name in ("plan.pb", "plan"):
            run = self.hpso("convert", self.write(name, plan), "-")
            self.assertIn("part of search and 1 more", run.err)
            self.assertEqual(without_defaults(json.loads(run.out)), {
                "status": "STATUS_COMPLETE", "search": {"threads": 2},
                "warnings": [{"message": "m"}]})
        self.refused(["convert", self.write("plan.pb", plan + b"\x22\x03" + newer), "-"],
                     "is not known to this release")
