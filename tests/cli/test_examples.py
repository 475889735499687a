"""The examples and the manual's recipes do what the manual says."""

import json
import re
import subprocess
import sys

from program import PROGRAM, ROOT, ProgramTest, load

EFFORT = ("--iterations", "300", "--threads", "1")


def long_haul(hours, **vehicle):
    """One drop at the end of a drive of so many hours."""
    return {
        "products": [{"id": "oil"}],
        "locations": [{"id": "depot", "point": {}}, {"id": "farm", "point": {"x": hours}}],
        "depots": [{"id": "depot"}],
        "customers": [{"id": "farm", "demands": [{"product": "oil", "quantity": 1}]}],
        "vehicle_types": [{"id": "truck", "compartments": [{"capacity": 8000}], "open_end": True,
                           "cost_per_time": 1, **vehicle}],
    }


class Examples(ProgramTest):
    def solved(self, instance):
        self.hpso("solve", instance, "-o", "plan.json", *EFFORT)
        return load(self.folder / "plan.json")

    def test_the_tanks_of_the_examples_are_kept_up(self):
        for name, tanks in (("cement-silos", 11), ("station-week", 28)):
            with self.subTest(name):
                plan = self.solved(ROOT / f"examples/data/{name}.json")
                self.assertEqual((len(plan["tanks"]), plan.get("warnings")), (tanks, None))

    def test_replanning_serves_the_new_order_and_keeps_most_promises(self):
        script = ROOT / "examples/python/replan.py"
        subprocess.run([sys.executable, script, PROGRAM, *EFFORT], cwd=self.folder, check=True,
                       stdout=subprocess.DEVNULL)
        promises = load(self.folder / "now.json")["baseline"]["promises"]
        broken = load(self.folder / "new-plan.json").get("broken_promises", [])
        self.assertLess(len(broken), len(promises) / 3)
        self.assertIn("Valid, complete", self.hpso("check", "now.json", "new-plan.json").out)
        self.assertIn('"rush"', (self.folder / "new-plan.json").read_text("utf-8"))

    def test_the_recipes_for_driving_hours(self):
        guide = (ROOT / "docs/modelling.md").read_text("utf-8")
        eu, us = re.findall(r'```json\n("break_rules".*?)```', guide, re.DOTALL)
        cases = (eu, 12, [0.75, 11]), (us, 10, [0.5]), (us, 21, [0.5, 0.5, 10])
        for recipe, hours, breaks in cases:
            instance = long_haul(hours, **json.loads("{" + recipe + "}"))
            [route] = self.solved(self.write("haul.json", instance))["routes"]
            self.assertEqual(sorted(it["end"] - it["start"] for it in route["breaks"]), breaks)

    def test_the_recipe_for_a_range_fills_an_unmetered_truck(self):
        instance = long_haul(1, unmetered=True, max_trips=1)
        instance["customers"][0]["demands"][0].update(
            quantity=9000, min_quantity=6000, shortfall_cost=0.01, unsplittable=True)
        [route] = self.solved(self.write("range.json", instance))["routes"]
        self.assertEqual(route["trips"][0]["loads"][0]["quantity"], 8000)
