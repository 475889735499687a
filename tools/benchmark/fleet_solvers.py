"""Runs PyVRP and VROOM. Only their routes are read; `hpso check` verifies the plan of those."""

import json
import math
from abc import abstractmethod
from pathlib import Path

from fleet_plan import Route, make_plan
from fleet_problem import FleetProblem, VehicleType, is_whole, whole
from instance_sets import BadInput, Case, Message, read_message
from runs import Answer, Budget, Rejected, Solver, Unsupported
from solve_program import checked_answer

MALFORMED = (LookupError, TypeError, ValueError, AttributeError)


class FleetSolver(Solver):
    answer_suffix = ".json"

    def __init__(self, program: str, checker: str) -> None:
        self.program, self.checker = program, checker
        self.problems: dict[Case, FleetProblem] = {}
        self.inputs: dict[Case, str] = {}

    @abstractmethod
    def model(self, problem: FleetProblem) -> Message:
        """The peer's input. Raises Unsupported."""

    @abstractmethod
    def read_routes(self, problem: FleetProblem, answer: Message) -> list[Route]:
        """Raises Rejected."""

    def encode(self, model: Message) -> str:
        return json.dumps(model, separators=(",", ":"))

    def decode(self, answer: Path) -> Message:
        return read_message(answer)

    def prepare(self, case: Case) -> None:
        try:
            problem = FleetProblem.from_instance(read_message(case.path))
            self.inputs[case] = self.encode(self.model(problem))
        except MALFORMED as error:
            raise BadInput(f"{case.path}: not a valid instance ({error!r})") from error
        self.problems[case] = problem

    def write_input(self, case: Case, answer: Path) -> str:
        path = answer.with_name("model.json")
        path.write_text(self.inputs[case], "ascii")
        return str(path)

    def verify(self, case: Case, answer: Path) -> Answer:
        problem = self.problems[case]
        try:
            plan = make_plan(problem, self.read_routes(problem, self.decode(answer)))
        except MALFORMED as error:
            raise Rejected(f"unreadable answer ({error!r})") from error
        path = answer.with_name("plan.json")
        path.write_text(json.dumps(plan), "ascii")
        return checked_answer(self.checker, case, path)


class PyVrp(FleetSolver):
    """Runs with its defaults on one thread, modelled as its own reader models these families."""

    name = "pyvrp"

    def model(self, problem: FleetProblem) -> Message:
        def limits(**values: float) -> dict[str, int]:
            return {name: problem.scaled(v) for name, v in values.items() if v < math.inf}

        rates = [kind.cost_per_distance for kind in problem.vehicle_types]
        cost_scale = next(
            (10**n for n in range(4) if all(is_whole(rate * 10**n) for rate in rates)), 10**4)
        barred = [
            tuple(node for node, order in enumerate(problem.orders, len(problem.depots))
                  if not order.admits(kind))
            for kind in problem.vehicle_types
        ]
        profiles = list(dict.fromkeys(barred))
        vehicle_types = []
        for kind, nodes in zip(problem.vehicle_types, barred):
            independent = problem.has_independent_trips(kind)
            reloads = kind.max_trips > 1 and not independent
            vehicle_types.append({
                "num_available": len(problem.orders) if independent else kind.count,
                "capacity": [problem.scaled(kind.capacity)],
                "start_depot": kind.depot, "end_depot": kind.depot,
                "fixed_cost": problem.scaled(kind.fixed_cost * cost_scale),
                "unit_distance_cost": whole(kind.cost_per_distance * cost_scale),
                "profile": profiles.index(nodes),
                "reload_depots": [kind.depot] if reloads else [],
                **({"max_reloads": int(kind.max_trips) - 1} if kind.max_trips < math.inf else {}),
                **limits(tw_early=kind.shift.start, tw_late=kind.shift.end,
                         shift_duration=kind.max_duration),
            })
        clients = [
            {
                "location": node, "delivery": [problem.scaled(order.quantity)],
                **limits(tw_early=order.window.start, tw_late=order.window.end,
                         service_duration=order.service_time, release_time=order.release_time),
            }
            for node, order in enumerate(problem.orders, len(problem.depots))
        ]
        return {
            "depots": len(problem.depots), "clients": clients, "vehicle_types": vehicle_types,
            "barred_by_profile": profiles, "matrix": problem.scaled_matrix(),
        }

    def command(self, case: Case, seed: int, budget: Budget, answer: Path) -> list[str]:
        return [
            self.program, str(Path(__file__).with_name("pyvrp_driver.py")),
            self.write_input(case, answer), str(answer), f"{budget.seconds:g}", str(seed),
        ]

    def read_routes(self, problem: FleetProblem, answer: Message) -> list[Route]:
        return [Route(route["vehicle_type"], route["trips"]) for route in answer["routes"]]


class Vroom(FleetSolver):
    """Runs with its defaults. It has no seed, and may end before its time is up."""

    name = "vroom"

    def fleet(self, problem: FleetProblem) -> list[int]:
        """By vehicle, the index of its type."""
        total = sum(order.quantity for order in problem.orders)

        def count(kind: VehicleType) -> float:
            if problem.has_deadlines:
                return kind.count
            # Idle vehicles slow it down. Two trips that are at most half full can be joined, so a
            # best plan has at most one such trip of a type.
            enough = min(len(problem.orders), math.ceil(2 * total / kind.capacity))
            return enough if problem.has_independent_trips(kind) else min(enough, kind.count)

        return [i for i, kind in enumerate(problem.vehicle_types) for _ in range(int(count(kind)))]

    def model(self, problem: FleetProblem) -> Message:
        for kind in problem.vehicle_types:
            if kind.max_trips > 1 and not problem.has_independent_trips(kind):
                raise Unsupported("it does not know several trips")
            if kind.max_duration < math.inf:
                raise Unsupported("it does not know max_duration")  # only a limit on driving
        if any(order.release_time for order in problem.orders):
            raise Unsupported("it does not know release_time")

        def window(start: float, end: float) -> list[int]:
            return [problem.scaled(start), problem.scaled(end) if end < math.inf else 2**32 - 1]

        # A job needs the skill of its own set of vehicle types.
        skills = dict.fromkeys(tuple(order.allowed_vehicle_types) for order in problem.orders)
        skill_of = {allowed: i for i, allowed in enumerate(skills)}
        jobs = [
            {
                "id": i, "location_index": len(problem.depots) + i,
                "delivery": [problem.scaled(order.quantity)],
                "service": problem.scaled(order.service_time),
                "skills": [skill_of[tuple(order.allowed_vehicle_types)]],
                **({"time_windows": [window(order.window.start, order.window.end)]}
                   if problem.has_deadlines else {}),
            }
            for i, order in enumerate(problem.orders)
        ]
        vehicles = [
            {
                "id": i, "start_index": kind.depot, "end_index": kind.depot,
                "capacity": [problem.scaled(kind.capacity)],
                "skills": [s for allowed, s in skill_of.items()
                           if not allowed or kind.id in allowed],
                # It takes the matrix for metres.
                "costs": {"fixed": problem.scaled(kind.fixed_cost), "per_hour": 0,
                          "per_km": whole(1000 * kind.cost_per_distance)},
                **({"time_window": window(kind.shift.start, kind.shift.end)}
                   if problem.has_deadlines else {}),
            }
            for i, kind in enumerate(problem.vehicle_types[k] for k in self.fleet(problem))
        ]
        # With both matrices it asks no routing server.
        matrix = problem.scaled_matrix()
        return {"jobs": jobs, "vehicles": vehicles,
                "matrices": {"car": {"durations": matrix, "distances": matrix}}}

    def command(self, case: Case, seed: int, budget: Budget, answer: Path) -> list[str]:
        return [
            self.program, "--input", self.write_input(case, answer), "--output", str(answer),
            "--limit", f"{budget.seconds:g}", "--threads", str(budget.threads),
        ]

    def read_routes(self, problem: FleetProblem, answer: Message) -> list[Route]:
        if "error" in answer:
            raise Rejected(str(answer["error"]))
        if answer.get("unassigned"):
            raise Rejected(f"orders left out: {len(answer['unassigned'])}")
        type_of = dict(enumerate(self.fleet(problem)))
        return [
            Route(type_of[route["vehicle"]],
                  [[step["id"] for step in route["steps"] if step["type"] == "job"]])
            for route in answer["routes"]
        ]
