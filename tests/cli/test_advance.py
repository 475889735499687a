"""`hpso advance`."""

import json

from program import QUICK, SAMPLES, ProgramTest, load

DAY, DAY_PLAN = SAMPLES / "day/instance.json", SAMPLES / "day/plan.json"


class Advance(ProgramTest):
    def advance(self, time, *flags):
        return ["advance", DAY, DAY_PLAN, "--at", time, "-o", "now.json", *flags]

    def test_the_rest_of_the_plan_is_valid_and_starts_the_next_solve(self):
        run = self.hpso(*self.advance("12:00", "--rest", "rest.pb"))
        self.assertIn("At 2026-03-29 12:00: 1 vehicle under way", run.out)
        now = load(self.folder / "now.json")
        self.assertEqual(now["units"], load(DAY)["units"])
        [truck] = [kind for kind in now["vehicle_types"] if kind.get("under_way")]
        # It finishes the stop that began at 11:45.
        self.assertEqual((truck["start_location"], truck["shift"]["start"]), ("10047", 11.25))
        self.assertEqual([part["on_board"] for part in truck["compartments"]], [1700, 300])
        self.assertIn("Valid, complete", self.hpso("check", "now.json", "rest.pb").out)
        self.hpso("solve", "now.json", "--initial", "rest.pb", *QUICK)

    def test_a_time_may_be_a_number_a_clock_time_or_a_date(self):
        results = []
        for time in ("11", "12:00", "29.03.2026 12:00", "2026-03-29T10:00Z"):
            results.append(json.loads(self.hpso(*self.advance(time)[:-1], "-").out))
        self.assertEqual(results, results[:1] * 4)

    def test_bad_input_writes_nothing(self):
        self.refused(self.advance("soon"), '--at: "soon" is neither')
        self.refused(self.advance("2026-03-29 02:30"), "is skipped when the clocks change")
        self.refused(self.advance("-1"), "--at: ")
        self.refused(self.advance("11", "--rest", "now.json"), "now.json")
        plan = load(DAY_PLAN)
        plan["routes"][0]["trips"][0]["stops"][0]["departure"] = 0
        self.refused(["advance", DAY, self.write("plan.json", plan), "--at", "11", "-o", "a.json"],
                     "plan.json: routes[0]")
        self.assertEqual(self.files(), ["plan.json"])
