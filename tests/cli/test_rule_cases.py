"""One rule to a case, each solved on paper, with its best plan and a plan that breaks the rule."""

import csv

from program import SAMPLES, ProgramTest, load

CASES = SAMPLES / "rule-cases"
with open(CASES / "best.csv", encoding="utf-8") as table:
    BEST = {row["name"]: float(row["best"]) for row in csv.DictReader(table)}
BREACHES = {
    "break-on-the-road": "CODE_BREAK",
    "break-while-waiting": "CODE_BREAK",
    "full-or-empty": "CODE_MIN_LOAD",
    "left-on-board": "CODE_TIME_WINDOW",
    "lighten-first": "CODE_LOAD_LIMIT",
    "locked-trip": "CODE_LOCKED_TRIP",
    "lunch-after-the-drop": "CODE_BREAK",
    "park-once": "CODE_TIMING",
    "small-tank-three-visits": "CODE_TANK",
    "tank-in-time": "CODE_DEMAND",
}


class RuleCases(ProgramTest):
    def checked(self, name, folder, status):
        self.hpso("check", CASES / f"{name}.json", CASES / folder / f"{name}.json",
                  "-o", "report.json", status=status)
        return load(self.folder / "report.json")

    def test_the_best_plans_pass_at_their_cost(self):
        for name, cost in BEST.items():
            with self.subTest(name):
                self.assertAlmostEqual(self.checked(name, "plans", 0)["cost"], cost)

    def test_the_search_finds_the_best_cost(self):
        # The listed cost is for one call at the tank on each trip. Calling twice saves a trip.
        for name, cost in (BEST | {"small-tank-three-visits": 40}).items():
            with self.subTest(name):
                self.hpso("solve", CASES / f"{name}.json", "-o", "plan.json",
                          "--iterations", "500", "--threads", "1")
                self.assertAlmostEqual(load(self.folder / "plan.json")["cost"], cost)

    def test_each_invalid_plan_is_refused_for_its_rule(self):
        for plan in sorted((CASES / "invalid-plans").iterdir()):
            with self.subTest(plan.stem):
                violations = self.checked(plan.stem, "invalid-plans", 1)["violations"]
                self.assertIn(BREACHES[plan.stem], [found["code"] for found in violations])
