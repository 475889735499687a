"""Instances on which a step, or the first plan, once took many seconds."""

import subprocess

from program import PROGRAM, SAMPLES, ProgramTest, load

CASES = SAMPLES / "search"


class SearchLimitsTest(ProgramTest):
    def test_the_first_plan_is_complete(self) -> None:
        for name in ("empty-plan", "cleaning-14-holds", "breaks-for-a-thousand"):
            with self.subTest(name):
                self.hpso("solve", CASES / f"{name}.json", "--iterations", "0", "--threads", "1")

    def test_a_month_of_breaks_soon_has_a_complete_plan(self) -> None:
        self.hpso("solve", CASES / "breaks-for-a-month.json", "--iterations", "200",
                  "--threads", "1")

    def test_a_search_that_is_cut_short_returns_a_valid_plan(self) -> None:
        for name in ("empty-plan", "breaks-for-a-month", "cleaning-14-holds", "sixty-tanks"):
            with self.subTest(name):
                instance, plan = CASES / f"{name}.json", self.folder / f"{name}.plan.json"
                command = [PROGRAM, "solve", instance, "-o", plan, "--time-limit", "0.2"]
                solved = subprocess.run(command, capture_output=True)
                self.assertIn(solved.returncode, (0, 1), solved.stderr)
                self.assertIn(b"time limit", solved.stdout + solved.stderr)
                self.assertIn("Valid", self.hpso("check", instance, plan,
                                                 status=solved.returncode).out)

    def test_a_late_clock_loosens_no_limit_on_a_duration(self) -> None:
        instance = CASES / "late-clock.json"
        limits = {it["id"]: it.get("max_duration") for it in load(instance)["vehicle_types"]}
        self.hpso("solve", instance, "-o", "plan.json", "--iterations", "50", "--seed", "1127",
                  "--threads", "1", status=1)
        routes = [it for it in load(self.folder / "plan.json")["routes"]
                  if limits[it["vehicle_type"]]]
        self.assertTrue(routes)
        for route in routes:
            self.assertLessEqual(route["end_time"] - route["start_time"],
                                 limits[route["vehicle_type"]] + 1e-4)
