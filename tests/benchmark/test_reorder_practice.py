"""The reorder rule, on one tank that can be followed on paper."""

import os
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tools/benchmark"))

from reorder_practice import Outcome, Program, Rule, follow_rule, orders_of  # noqa: E402


def tank(product, level):
    return {"product": product, "tank": {"capacity": 50, "level": level, "safety_stock": 5,
                                         "usage": [{"rate": 1}], "refill_cost": 0.5}}


def orders(rule, *demands):
    return [(order["time_windows"], [demand["quantity"] for demand in order["demands"]])
            for order in orders_of({"id": "farm", "demands": demands}, 80, rule)]


class ReorderPractice(unittest.TestCase):
    def test_a_tank_orders_at_the_last_look_from_which_it_can_be_reached(self):
        self.assertEqual(orders(Rule(10, 3, False), tank("oil", 37)),
                         [([{"start": 20, "end": 32}], [33]), ([{"start": 60, "end": 65}], [40])])

    def test_topping_up_fills_the_other_tanks_too(self):
        tanks = tank("oil", 17), tank("gas", 40)
        self.assertEqual(orders(Rule(10, 3, False), *tanks)[0][1], [33])
        self.assertEqual(orders(Rule(10, 3, True), *tanks)[0][1], [33, 10])

    def test_the_routed_orders_are_priced_with_the_tanks(self):
        instance = {
            "horizon": 80,
            "products": [{"id": "oil"}],
            "locations": [{"id": "depot", "point": {}}, {"id": "farm", "point": {"x": 2}}],
            "depots": [{"id": "depot"}],
            "customers": [{"id": "farm", "demands": [tank("oil", 37)]}],
            "vehicle_types": [{"id": "truck", "compartments": [{"capacity": 40}]}],
        }
        with tempfile.TemporaryDirectory() as folder:
            hpso = os.environ.get("HPSO_PROGRAM", ROOT / "build/bin/hpso")
            program = Program(hpso, ["--iterations", "50"], Path(folder))
            # Two trips of 4, and a room of 20 at the horizon.
            self.assertEqual(follow_rule(program, instance, Rule(10, 3, False)), Outcome(18, "", 2))
            self.assertIn("partial", follow_rule(program, instance, Rule(100, 0, False)).fault)
