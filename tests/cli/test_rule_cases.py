"""One rule to a case, each solved on paper, with its best plan and a plan that breaks the rule."""

import csv

from program import SAMPLES, ProgramTest, load

SETS = [SAMPLES / name for name in ("rule-cases", "live-cases", "site-cases")]
BREACHES = {
    "after-the-rush": "CODE_TIMING",
    "all-or-nothing": "CODE_DEMAND",
    "berth-is-booked": "CODE_BERTH",
    "break-on-the-road": "CODE_BREAK",
    "break-while-waiting": "CODE_BREAK",
    "full-or-empty": "CODE_MIN_LOAD",
    "home-in-ballast": "CODE_TIMING",
    "late-going-home": "CODE_TIME_WINDOW",
    "left-on-board": "CODE_TIME_WINDOW",
    "lighten-first": "CODE_LOAD_LIMIT",
    "locked-trip": "CODE_LOCKED_TRIP",
    "lunch-after-the-drop": "CODE_BREAK",
    "lunch-is-not-dodged": "CODE_BREAK",
    "one-bay": "CODE_BERTH",
    "park-once": "CODE_TIMING",
    "pinned": "CODE_ACCESS",
    "sails-by-daylight": "CODE_TIME_WINDOW",
    "small-tank-three-visits": "CODE_TANK",
    "tank-in-time": "CODE_DEMAND",
    "wait-for-production": "CODE_STOCK",
}


def cases():
    """Each instance, its best cost, and the exit status of its best plan."""
    for folder in SETS:
        with open(folder / "best.csv", encoding="utf-8") as table:
            for row in csv.DictReader(table):
                is_partial = float(row.get("missing") or 0) > 0
                yield folder / f"{row['name']}.json", float(row["best"]), int(is_partial)


class RuleCases(ProgramTest):
    def checked(self, instance, folder, status):
        self.hpso("check", instance, instance.parent / folder / instance.name,
                  "-o", "report.json", status=status)
        return load(self.folder / "report.json")

    def test_the_best_plans_pass_at_their_cost(self):
        for instance, cost, status in cases():
            with self.subTest(instance.stem):
                report = self.checked(instance, "plans", status)
                self.assertTrue(report["valid"])
                self.assertAlmostEqual(report["cost"], cost)

    def test_the_search_finds_the_best_cost_and_gives_it_by_kind(self):
        for instance, cost, status in cases():
            with self.subTest(instance.stem):
                self.hpso("solve", instance, "-o", "plan.json", "--iterations", "500",
                          "--threads", "1", status=status)
                plan = load(self.folder / "plan.json")
                # The listed cost is for one call at the tank on each trip. Two save a trip.
                self.assertAlmostEqual(plan["cost"],
                                       40 if instance.stem == "small-tank-three-visits" else cost)
                self.assertAlmostEqual(sum(plan["costs"].values()), plan["cost"])

    def test_each_invalid_plan_is_refused_for_its_rule(self):
        for folder in SETS:
            for plan in sorted((folder / "invalid-plans").iterdir()):
                with self.subTest(plan.stem):
                    violations = self.checked(folder / plan.name, "invalid-plans", 1)["violations"]
                    self.assertIn(BREACHES[plan.stem], [found["code"] for found in violations])
