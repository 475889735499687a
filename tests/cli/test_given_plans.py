"""A plan that the user gives, as a start, a sketch or a lock, changes only where it must."""

import json

from program import SAMPLES, ProgramTest, load

CASES = SAMPLES / "given-plans"


def stops_of(plan):
    return [(route["vehicle_type"], route.get("vehicle", 0), stop)
            for route in plan["routes"] for trip in route.get("trips", [])
            for stop in trip["stops"]]


def sequence_of(plan):
    return [(*vehicle, stop["customer"]) for *vehicle, stop in stops_of(plan)]


def timed_drops_of(plan):
    return [(*vehicle, stop["customer"], round(stop["service_start"], 6),
             [(drop.get("compartment", 0), drop["quantity"]) for drop in stop["deliveries"]])
            for *vehicle, stop in stops_of(plan)]


class GivenPlans(ProgramTest):
    def solved(self, name, steps, start=None, status=0):
        flags = ("--initial", CASES / f"{start}.plan.json") if start else ()
        run = self.hpso("solve", CASES / f"{name}.json", "-o", "-", "--iterations", str(steps),
                        "--threads", "1", *flags, status=status)
        return json.loads(run.out)

    def evaluated(self, name, sketch, status):
        """The finished plan of a sketch, and its breaches."""
        instance = CASES / f"{name}.json"
        self.hpso("evaluate", instance, CASES / sketch, "-o", "plan.json", status=status)
        self.hpso("check", instance, "plan.json", "-o", "report.json", status=status)
        return load(self.folder / "plan.json"), load(self.folder / "report.json").get("violations")

    def test_a_start_stays_as_it_is_without_a_gain(self):
        for name, steps in (("tie", 2000), ("restowed", 0), ("restowed", 500), ("cement-month", 0)):
            with self.subTest(name):
                self.assertCountEqual(timed_drops_of(self.solved(name, steps, name)),
                                      timed_drops_of(load(CASES / f"{name}.plan.json")))

    def test_a_fuller_silo_gets_a_smaller_drop_and_the_rest_stays(self):
        given = load(CASES / "cement-month.plan.json")
        plan = self.solved("cement-month-gauge", 0, "cement-month")
        self.assertEqual(sequence_of(plan), sequence_of(given))
        changes = [sum(drop["quantity"] for drop in new["deliveries"]) -
                   sum(drop["quantity"] for drop in old["deliveries"])
                   for (*_, new), (*_, old) in zip(stops_of(plan), stops_of(given))]
        changed = [change for change in changes if abs(change) > 1e-6]
        self.assertEqual(len(changed), 1)
        self.assertAlmostEqual(changed[0], -20, delta=1)

    def test_a_dragged_stop_gets_new_times_and_its_real_breach(self):
        plan, breaches = self.evaluated("restowed", "restowed.dragged.json", status=1)
        self.assertEqual([stop["customer"] for *_, stop in stops_of(plan)], ["B", "C", "A"])
        reached = stops_of(plan)[-1][-1]["service_start"]
        self.assertEqual(int(reached), 9 * 60 + 12)
        self.assertEqual([(it["code"], it["vehicle"], it["site"]) for it in breaches],
                         [("CODE_TIME_WINDOW", "T1", "A")])
        self.assertAlmostEqual(breaches[0]["excess"], reached - 8 * 60)

    def test_swapped_ports_stay_swapped_and_get_new_times(self):
        plan, breaches = self.evaluated("cement-month", "cement-month.swapped.json",
                                        status=0)
        self.assertEqual(sequence_of(plan), sequence_of(load(CASES / "cement-month.swapped.json")))
        self.assertIsNone(breaches)

    def test_two_calls_in_a_row_become_one(self):
        calls = sequence_of(self.solved("cement-month", 500, "cement-month"))
        twice = [("KM Nusa Indah", 0, "Samarinda")] * 2
        self.assertNotIn(twice, [calls[index:index + 2] for index in range(len(calls))])

    def test_a_breach_in_the_past_does_not_stop_an_advance(self):
        self.hpso("advance", CASES / "one-minute-late.json", CASES / "one-minute-late.plan.json",
                  "--at", "540", "-o", "later.json", "--rest", "rest.json")
        self.hpso("check", "later.json", "rest.json")

    def test_a_locked_drop_waits_for_room(self):
        plan = self.solved("locks-wait-for-room", 200)
        first, second = [stop["service_start"] for *_, stop in stops_of(plan)][:2]
        self.assertLessEqual(first, 15)
        self.assertGreaterEqual(second, 35 - 1e-6)

    def test_the_way_home_may_lead_over_a_customer(self):
        plan = self.solved("no-direct-way-home", 50)
        self.assertEqual((sequence_of(plan), plan["cost"]), ([("v", 0, "c")], 2))

    def test_shortfalls_name_their_true_cause(self):
        for name, code in (("reason-break", "CODE_BREAK_RULE"),
                           ("reason-min-load", "CODE_UNDER_MIN_LOAD"),
                           ("two-terminals", "CODE_NO_COMMON_DEPOT")):
            with self.subTest(name):
                shortfalls = self.solved(name, 200, status=1)["shortfalls"]
                self.assertEqual({shortfall["code"] for shortfall in shortfalls}, {code})

    def test_a_split_order_takes_the_room_that_is_left_without_a_reload(self):
        def customer(name, quantity):
            return {"id": name, "demands": [{"product": "p", "quantity": quantity}]}

        self.write("day.json", {
            "products": [{"id": "p"}], "depots": [{"id": "D"}],
            "locations": [{"id": name, "point": {"x": x}} for x, name in enumerate("DABS")],
            "customers": [customer("A", 9), customer("B", 3), customer("S", 8)],
            "vehicle_types": [{"id": "v", "count": 2, "compartments": [{"capacity": 10}]}]})
        self.write("stops.csv", "vehicle,customer\nv 1,A\nv 1,S\nv 2,B\nv 2,S\n")
        plan = json.loads(self.hpso("evaluate", "day.json", "stops.csv", "-o", "-").out)
        self.assertEqual([stop["deliveries"][0]["quantity"] for *_, stop in stops_of(plan)],
                         [9, 1, 3, 7])
        self.assertEqual(plan["cost"], 12)
