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


def level_after(calls: list[Message], product: str, tank: Message, time: float) -> float:
    brought = sum(drop["quantity"] for call in calls for drop in call["deliveries"]
                  if drop["product"] == product)
    (usage,) = tank["usage"]
    return float(tank["level"] + brought - usage["rate"] * time)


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
        tanks = {(customer["id"], demand["product"]): demand["tank"]
                 for customer in load(CASES / "cement-month.json")["customers"]
                 for demand in customer["demands"]}
        for seed in range(12):
            trips = [trip["stops"] for _, trip in trips_of(self.solved("cement-month", 300, seed))]
            stops = list(itertools.chain(*trips))
            for first, second in itertools.chain(*map(itertools.pairwise, trips)):
                waits = second["service_start"] > first["departure"] + 1e-6
                if first["customer"] != second["customer"] or waits:
                    continue
                # The tanks may have had room for the second drop only after the first was pumped.
                calls = [second] + [stop for stop in stops if stop["customer"] == first["customer"]
                                    and stop["service_start"] <= first["service_start"]]
                overflows = [level_after(calls, product, tank, first["service_start"])
                             > tank["capacity"]
                             for (customer, product), tank in tanks.items()
                             if customer == first["customer"]]
                self.assertTrue(any(overflows), first)

    def test_one_new_order_leaves_most_stops_with_their_driver(self) -> None:
        given = CASES / "reshuffle.plan.json"
        before = drivers_of(load(given))
        for seed in range(3):
            after = drivers_of(self.solved("reshuffle", 20000, seed, "--initial", str(given)))
            moved = [customer for customer in before if after[customer] != before[customer]]
            self.assertLessEqual(len(moved), len(before) // 3, moved)
