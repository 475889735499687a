"""Instances and plans as JSON, text and binary."""

import json

from program import ROOT, SAMPLES, SMALL, SMALL_PLAN, ProgramTest, load

JSON = SMALL.read_text("utf-8")
TEXT = (SAMPLES / "messages/instance.txtpb").read_text("utf-8")


class Formats(ProgramTest):
    def test_nothing_changes_on_the_way_through_all_three(self):
        for path in (SMALL, SMALL_PLAN, ROOT / "examples/data/fuel-day-40a.json"):
            self.hpso("convert", path, "a.pb")
            self.hpso("convert", "a.pb", "a.txtpb")
            expected = load(path)
            for customer in expected.get("customers", []):
                for window in customer.get("time_windows", []):
                    if window["start"] == 0:
                        del window["start"]
            self.assertEqual(self.converted("a.txtpb"), expected)

    def test_the_content_tells_the_format(self):
        # A binary name of 123 bytes starts like JSON: with a line end and a brace.
        instance = {**load(SMALL), "name": "n" * 123}
        self.write("in.json", instance)
        for name in ("json", "pb", "txtpb"):
            content = self.hpso("convert", "in.json", "-", "--format", name).stdout
            run = self.hpso("convert", "-", "-", stdin=content)
            self.assertEqual(json.loads(run.out), instance)

    def test_encodings_and_line_ends(self):
        for name, text in [("in.json", JSON), ("in.txtpb", TEXT)]:
            for encoding, mark, end in [
                ("utf-8", "\ufeff", "\r\n"), ("utf-16-le", "\ufeff", "\r\n"),
                ("utf-16-be", "\ufeff", "\r"), ("utf-16-le", "", "\n"), ("utf-16-be", "", "\n"),
                ("utf-32-le", "\ufeff", "\n"), ("cp1252", "", "\r\n"),
            ]:
                with self.subTest(name=name, encoding=encoding, mark=mark):
                    self.write(name, (mark + text.replace("\n", end)).encode(encoding))
                    self.assertEqual(self.converted(name), load(SMALL))

    def test_a_code_page_is_never_guessed_in_silence(self):
        self.write("west.json", JSON.encode("cp1252"))
        self.assertIn('windows-1252, which gives "Müller"', self.hpso("validate", "west.json").err)
        self.write("east.json", '{\n"name": "Москва"}'.encode("cp1251"))
        self.refused(["convert", "east.json", "-"], "east.json, line 2", "--encoding")
        self.assertEqual(self.converted("east.json", "--encoding", "cp1251"), {"name": "Москва"})
        self.refused(["convert", "east.json", "-", "--encoding", "elvish"], '"elvish" is not known')
        self.write("mixed.json", b'{"name": "\xe9 \xc3\xa9"}')
        self.refused(["convert", "mixed.json", "-"], "this is not UTF-8")

    def test_other_spellings_of_json(self):
        self.write("in.json", """{ // it's "loose",
          "name": "Infinity,]", "makespanCost": "1.5", "units": null, /* ,} */
          "networks": [{"distances": [Infinity, -Infinity, 1e2,], "rounding": 1, "decimals": 2.0},],
        }""")
        self.assertEqual(self.converted("in.json"), {
            "name": "Infinity,]", "makespan_cost": 1.5,
            "networks": [{"distances": ["Infinity", "-Infinity", 100],
                          "rounding": "ROUNDING_NEAREST", "decimals": 2}]})


class Errors(ProgramTest):
    def test_json_errors_have_a_line_and_a_path(self):
        for old, new, message in [
            ('"quantity": 4', '"quantiy": 4', 'line 14: customers[1].demands[0].quantiy: no such '
                                              'field in Demand; did you mean "quantity"?'),
            ('"vehicle_types"', '"vehicles"', 'did you mean "vehicle_types"?'),
            ('"count": 2', '"count": 2.5', "line 16: vehicle_types[0].count: expected a whole"),
            ('"count": 2', '"count": 4294967298', "expected a whole number of 32 bits"),
            ('"count": 2', '"count": 2, "count": 3', "vehicle_types[0].count: the field is given"),
            ('"id": "truck"', '"id": 7', "vehicle_types[0].id: expected a string in double quotes"),
            ("6.5", '"6,5"', 'line 10: networks[0].distances[7]: expected a number, found "6,5"'),
            ("6.5", "null", "distances[7]: expected a number, found null"),
            ("6.5", "[6.5]", "one after another in one list"),
            ("6.5", "1e999", "is too large"),
            ('"id": "road"', '"rounding": "nearest"', 'did you mean "ROUNDING_NEAREST"?'),
            ('"y": 1}', '"y": 1}, "lat_lng": {}', "only one position"),
            ('[{"id": "mill"}]', '{"id": "mill"}', "line 11: depots: expected a list"),
            ('"time": "h"},', '"time": "h"}', "line 4: "),
            ("]\n}", "]\n", "the file ends too early"),
            ("]\n}", "]\n}}", "line 17: not valid JSON"),
        ]:
            with self.subTest(new):
                self.refused(["solve", self.write("in.json", JSON.replace(old, new))], message)

    def test_json_errors_come_together(self):
        self.write("in.json", JSON.replace("density", "densty").replace("true", "1"))
        self.refused(["solve", "in.json"], "line 4: ", "line 13: ")

    def test_text_errors_have_a_line(self):
        self.write("in.txtpb", 'name: "x"\r\nproducts { idd: "a" }')
        self.refused(["solve", "in.txtpb"], 'line 2: Product has no field "idd"; did you mean "id"')
        self.write("in.txtpb", 'name: "\\xff"')
        self.refused(["convert", "in.txtpb", "-"], 'name: "\\xff" is not UTF-8')

    def test_a_plan_is_not_taken_for_an_instance_nor_the_reverse(self):
        for suffix in ("json", "pb", "txtpb"):
            self.hpso("convert", SMALL_PLAN, f"plan.{suffix}")
            self.hpso("convert", SMALL, f"in.{suffix}")
            self.refused(["solve", f"plan.{suffix}"], "this is a plan, where an instance is needed")
            self.refused(["check", SMALL, f"in.{suffix}"], "an instance, where a plan is needed")

    def test_a_misspelt_plan_gets_a_plans_errors(self):
        self.write("plan.json", SMALL_PLAN.read_text("utf-8").replace('"loads"', '"lods"'))
        self.refused(["convert", "plan.json", "-"], 'did you mean "loads"?')

    def test_binary_that_is_damaged_or_newer(self):
        content = self.hpso("convert", SMALL, "-", "--format", "pb").stdout
        self.refused(["solve", self.write("cut.pb", content[:-3])], "cut short")
        self.refused(["solve", "-"], "cut short", stdin=content[:-3])
        self.refused(["convert", self.write("new.pb", content + b"\x78\x01"), "-"],
                     "field number 15 is not known")
        self.refused(["solve", self.write("text.pb", JSON)], "name it .json")

    def test_other_kinds_of_file_are_named(self):
        self.refused(["solve", self.write("orders.csv", "a,b\n1,2\n")], "hpso import")
        self.refused(["solve", self.write("book.xlsx", b"PK\x03\x04\x14\0")], "workbook")
        self.refused(["convert", SMALL_PLAN, "plan.csv"], "hpso export INSTANCE PLAN")
