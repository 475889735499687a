"""Likely mistakes get a warning or a reason that tells what to change."""

from program import QUICK, SAMPLES, ProgramTest, load

FAULTS = SAMPLES / "faults"


class Advice(ProgramTest):
    def solved(self, name, *flags, status=0):
        self.hpso("solve", FAULTS / f"{name}.json", "-o", "plan.json", *QUICK, *flags,
                  status=status)
        return load(self.folder / "plan.json")

    def assert_warns(self, name, code, *phrases):
        [warning] = self.solved(name)["warnings"]
        self.assertEqual(warning["code"], code)
        for phrase in phrases:
            self.assertIn(phrase, warning["message"])

    def test_a_huge_number_in_a_matrix(self):
        self.assert_warns("huge-leg", "CODE_HUGE_LINK", "nfinity")

    def test_no_shift_beside_windows_far_from_time_zero(self):
        self.assert_warns("leaves-in-1970", "CODE_NO_SHIFT", "1970-01-01")

    def test_a_trip_for_next_to_nothing(self):
        self.assert_warns("a-trip-for-a-crumb", "CODE_TRIP_FOR_REMAINDER",
                          "0.4 L", "min_quantity", "shortfall_cost")

    def test_one_visit_cannot_bring_products_that_may_not_travel_together(self):
        [shortfall] = self.solved("one-visit-cannot-do", status=1)["shortfalls"]
        self.assertEqual((shortfall["code"], shortfall["proven"]), ("CODE_TOO_FEW_VISITS", True))

    def test_what_a_warm_start_cuts_is_given_back(self):
        plan = self.solved("warm-start", "--initial", FAULTS / "warm-start.plan.json")
        self.assertEqual([warning["path"] for warning in plan["warnings"]],
                         ["options.initial_plan.routes[0].trips[0].stops[0]"])
