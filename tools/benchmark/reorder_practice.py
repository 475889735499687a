#!/usr/bin/env python3
"""Compare `auto` on an instance with tanks against ordering by a reorder rule.

The rule looks at every tank once a period. A tank that would not last until the next chance to
deliver, which is the next look plus a lead time, orders all that fits now. The order is due when
the tank would reach its safety stock. `auto` routes all these orders, and `hpso check` prices that
plan on the instance with the tanks. Each lead time is tried with and without topping up a
customer's other tanks, and the cheapest complete plan stands for the rule.
"""

import argparse
import itertools
import json
import math
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from instance_sets import BadInput, Message, read_message


@dataclass(frozen=True)
class Rule:
    period: float
    lead: float
    tops_up: bool

    def __str__(self) -> str:
        return f"lead {self.lead:g}" + (", topping up" if self.tops_up else "")


class Tank:
    """Its level follows from what was ordered, whenever in its window each order comes."""

    def __init__(self, demand: Message) -> None:
        tank = demand["tank"]
        self.product: str = demand["product"]
        self.min_drop = float(demand.get("min_drop", 0))
        self.capacity = float(tank["capacity"])
        self.safety_stock = float(tank.get("safety_stock", 0))
        self.supplied = float(tank.get("level", 0))
        starts = [float(usage.get("start", 0)) for usage in tank.get("usage", [])]
        rates = [float(usage.get("rate", 0)) for usage in tank.get("usage", [])]
        self.usage = list(zip(starts, [*starts[1:], math.inf], rates))

    def room(self, time: float) -> float:
        used = sum(rate * max(0.0, min(end, time) - start) for start, end, rate in self.usage)
        return math.floor((self.capacity - max(0.0, self.supplied - used)) * 1e6) / 1e6

    def can_take_a_drop(self, time: float) -> bool:
        return self.room(time) >= max(self.min_drop, 1e-6)

    def runs_low_at(self) -> float:
        spare = self.supplied - self.safety_stock
        for start, end, rate in self.usage:
            if rate > 0:
                if spare < rate * (end - start):
                    return start + spare / rate
                spare -= rate * (end - start)
        return math.inf

    def order(self, time: float) -> Message:
        quantity = self.room(time)
        self.supplied += quantity
        return {"product": self.product, "quantity": quantity, "min_drop": self.min_drop}


def windows_within(customer: Message, start: float, end: float) -> list[Message]:
    clipped = [
        (max(start, float(window.get("start", 0))), min(end, float(window.get("end", math.inf))))
        for window in customer.get("time_windows") or [{}]
    ]
    return [{"start": opens, "end": closes} for opens, closes in clipped if opens <= closes]


def orders_of(customer: Message, horizon: float, rule: Rule) -> list[Message]:
    """One customer for each look at which it orders, without an id."""
    tanks = [Tank(demand) for demand in customer.get("demands", []) if "tank" in demand]
    orders = []
    for look in range(math.ceil(horizon / rule.period)):
        now = look * rule.period
        next_chance = min(horizon, now + rule.period + rule.lead)
        roomy = [tank for tank in tanks if tank.can_take_a_drop(now)]
        low = [tank for tank in roomy if tank.runs_low_at() < next_chance]
        windows = windows_within(customer, now, min((t.runs_low_at() for t in low), default=-1))
        if windows:
            orders.append(customer | {
                "location": customer.get("location") or customer["id"],
                "time_windows": windows,
                "demands": [tank.order(now) for tank in (roomy if rule.tops_up else low)],
            })
    return orders


def with_orders(instance: Message, rule: Rule) -> tuple[Message, dict[str, str]]:
    """The instance with orders in place of tanks, and whose order each of its customers is."""
    customers: list[Message] = []
    owners = {}
    for customer in instance["customers"]:
        fixed = [demand for demand in customer.get("demands", []) if "tank" not in demand]
        parts = [customer | {"demands": fixed}] if fixed else []
        for part in parts + orders_of(customer, float(instance["horizon"]), rule):
            name = str(len(customers))
            owners[name] = customer["id"]
            customers.append(part | {"id": name, "location": part.get("location") or part["id"]})
    others = {key: value for key, value in instance.items() if key != "horizon"}
    return others | {"customers": customers}, owners


@dataclass(frozen=True)
class Outcome:
    cost: float
    fault: str  # empty if the plan is valid and keeps every tank up
    stops: int

    def __str__(self) -> str:
        return self.fault or f"cost {self.cost:.2f}, {self.stops} stops"


def stops_of(plan: Message) -> list[Message]:
    trips = [trip for route in plan.get("routes", []) for trip in route.get("trips", [])]
    return [stop for trip in trips for stop in trip["stops"]]


@dataclass(frozen=True)
class Program:
    path: str
    solve_flags: list[str]
    folder: Path

    def call(self, command: str, messages: list[Message], flags: list[str]) -> Message:
        inputs = [self.folder / f"{index}.json" for index in range(len(messages))]
        for file, message in zip(inputs, messages):
            file.write_text(json.dumps(message), "utf-8")
        output = self.folder / "output.json"
        words = [self.path, command, *map(str, inputs), "--output", str(output), *flags]
        run = subprocess.run(words, capture_output=True, encoding="utf-8", check=False)
        if run.returncode not in (0, 1):
            raise BadInput(f"hpso {command} failed: {run.stderr}")
        return read_message(output)

    def solve(self, instance: Message) -> Message:
        return self.call("solve", [instance], self.solve_flags)

    def price(self, instance: Message, plan: Message) -> Outcome:
        """Only the routes count: the plan's own totals may be those of another instance."""
        report = self.call("check", [instance, {"routes": plan.get("routes", [])}], [])
        faults = [f"not valid: {violation['message']}" for violation in report.get("violations", [])
                  if violation["path"].startswith("routes")]
        if not report.get("complete"):
            faults.append(f"partial: {report.get('undelivered', 0):g} short")
        return Outcome(report.get("cost", 0), faults[0] if faults else "", len(stops_of(plan)))


def follow_rule(program: Program, instance: Message, rule: Rule) -> Outcome:
    ordered, owners = with_orders(instance, rule)
    plan = program.solve(ordered)
    for stop in stops_of(plan):
        stop["customer"] = owners[stop["customer"]]
    return program.price(instance, plan)


def compare(program: Program, instance: Message, rules: list[Rule]) -> bool:
    """Prints each plan's outcome and the saving. False if there is nothing to compare."""
    if "horizon" not in instance:
        raise BadInput("the instance has no horizon, and so no tanks")
    costs = []
    for rule in rules:
        outcome = follow_rule(program, instance, rule)
        print(f"{rule}: {outcome}", flush=True)
        costs += [] if outcome.fault else [outcome.cost]
    ours = program.price(instance, program.solve(instance))
    print(f"auto with the tanks: {ours}")
    if ours.fault or min(costs, default=0) <= 0:
        print("no saving to tell: both need a complete plan, and the rule's must have a cost")
        return False
    print(f"saving against the cheapest rule: {100 * (1 - ours.cost / min(costs)):.1f}%")
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path, help="JSON")
    parser.add_argument("--period", type=float, required=True, help="in the instance's time unit")
    parser.add_argument("--lead", type=float, nargs="+", required=True, help="likewise")
    parser.add_argument("--hpso", default="build/bin/hpso", help="default: %(default)s")
    parser.add_argument("--time-limit", default="10", help="seconds a solve; default: %(default)s")
    parser.add_argument("--iterations", help="of a solve, instead of the time limit")
    parser.add_argument("--seed", default="1", help="default: %(default)s")
    given = parser.parse_args()
    if not given.period > 0 or not all(lead >= 0 for lead in given.lead):
        parser.error("--period must be above 0, and each --lead at least 0")
    rules = [Rule(given.period, *pair) for pair in itertools.product(given.lead, (False, True))]
    flags = ["--threads", "1", "--seed", given.seed]
    if given.iterations:
        flags += ["--iterations", given.iterations]
    else:
        flags += ["--time-limit", given.time_limit]
    try:
        with tempfile.TemporaryDirectory() as folder:
            program = Program(given.hpso, flags, Path(folder))
            return 0 if compare(program, read_message(given.instance), rules) else 1
    except (BadInput, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
