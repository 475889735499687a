"""What a planner expects of the search's plans, beyond their cost."""

import itertools
import json
from typing import Any

from program import SAMPLES, ProgramTest, load

Message = dict[str, Any]
CASES = SAMPLES / "given-plans"


def trips_of(plan: Message) -> list[tuple[str, Message]]:
    return [(route["vehicle_type"], trip) for route in plan["routes"] for trip in route["trips"]]


def drivers_of(plan: Message) -> dict[str, str]:
    return {stop["customer"]: driver for driver, trip in trips_of(plan) for stop in trip["stops"]}


class SearchPlansTest(ProgramTest):
    def solved(self, name: str, steps: int, seed: int, *flags: str, status: int = 0) -> Message:
        effort = ("--iterations", str(steps), "--seed", str(seed), "--threads", "1")
        run = self.hpso("solve", CASES / f"{name}.json", "-o", "-", *effort, *flags, status=status)
        return json.loads(run.out)

    def test_a_tank_that_starts_low_is_refilled_at_once_and_kept_up(self) -> None:
        for seed in range(3):
            plan = self.solved("starts-low", 2000, seed, status=1)
            stops = [stop for _, trip in trips_of(plan) for stop in trip["stops"]]
            drops = sorted((stop["service_start"], stop["deliveries"][0]["quantity"])
                           for stop in stops if stop["customer"] == "c1")
            self.assertAlmostEqual(drops[0][0], 6)
            # It starts with 500 L, uses 40 L an hour from hour 6, and should keep 4,000 L.
            for time in [time for time, _ in drops[1:]] + [168]:
                brought = sum(quantity for start, quantity in drops if start < time)
                self.assertGreaterEqual(500 + brought - 40 * (time - 6), 4000 - 1e-3)
            self.assertEqual([gap["quantity"] for gap in plan["shortfalls"]], [3500])

    def test_no_ship_calls_twice_in_a_row_where_once_would_do(self) -> None:
        for seed in range(3):
            for _, trip in trips_of(self.solved("cement-month", 300, seed)):
                for first, second in itertools.pairwise(trip["stops"]):
                    waits = second["service_start"] > first["departure"] + 1e-6
                    self.assertTrue(first["customer"] != second["customer"] or waits, first)

    def test_one_new_order_leaves_most_stops_with_their_driver(self) -> None:
        given = CASES / "reshuffle.plan.json"
        before = drivers_of(load(given))
        for seed in range(3):
            after = drivers_of(self.solved("reshuffle", 20000, seed, "--initial", str(given)))
            moved = [customer for customer in before if after[customer] != before[customer]]
            self.assertLessEqual(len(moved), len(before) // 3, moved)
