"""Runs ORTEC's HGS for time windows, the baseline of the EURO Meets NeurIPS 2022 competition."""

import math
import re
from pathlib import Path

from fleet_plan import Route
from fleet_problem import FleetProblem
from fleet_solvers import FleetSolver
from instance_sets import Case, Message, read_text
from runs import Budget, Unsupported

NEVER = 10**8  # its sums of times must fit into 32 bits


def positions(matrix: list[list[int]]) -> list[tuple[int, int]]:
    """It groups customers by their bearing from the depot, which a matrix does not tell. So each
    is placed by its distances from the depot and from the two customers that span the most."""
    nodes = range(len(matrix))
    far = max(nodes, key=lambda node: matrix[0][node])
    xs = [(matrix[0][node] ** 2 + matrix[0][far] ** 2 - matrix[far][node] ** 2)
          / max(1, 2 * matrix[0][far]) for node in nodes]
    ys = [math.sqrt(max(0, matrix[0][node] ** 2 - xs[node] ** 2)) for node in nodes]
    aside = max(nodes, key=lambda node: ys[node])

    def signed_y(node: int) -> float:
        def error(y: float) -> float:
            return abs(math.dist((xs[node], y), (xs[aside], ys[aside])) - matrix[aside][node])

        return min(ys[node], -ys[node], key=error)

    return [(round(xs[node]), round(signed_y(node))) for node in nodes]


def reduce_to_lowest_terms(rows: list[list[int]]) -> None:
    """It refuses distances and demands above 100,000."""
    divisor = math.gcd(*(value for row in rows for value in row)) or 1
    for row in rows:
        row[:] = [value // divisor for value in row]


class HgsWindows(FleetSolver):
    """Runs with its defaults, and as in the competition without a limit on the fleet."""

    name = "hgs-windows"
    answer_suffix = ".sol"

    def model(self, problem: FleetProblem) -> Message:
        kind, *others = problem.vehicle_types
        is_plain = (kind.max_trips == 1 and kind.count >= len(problem.orders)
                    and kind.max_duration == math.inf and not kind.fixed_cost)
        if others or len(problem.depots) > 1 or not is_plain:
            raise Unsupported("it needs one depot, and any number of equal vehicles for one trip")
        if any(order.release_time for order in problem.orders):
            raise Unsupported("it is given no release times")
        windows = [[problem.scaled(time) for time in (w.start, w.end) if time < math.inf]
                   for w in (kind.shift, *(order.window for order in problem.orders))]
        services = [[0], *([problem.scaled(order.service_time)] for order in problem.orders)]
        loads = [[0], *([problem.scaled(order.quantity)] for order in problem.orders)]
        capacity = [[problem.scaled(kind.capacity)]]
        matrix = problem.scaled_matrix()
        reduce_to_lowest_terms(matrix + windows + services)
        reduce_to_lowest_terms(loads + capacity)
        return {
            "capacity": capacity[0][0],
            "matrix": matrix,
            "NODE_COORD": positions(matrix),
            "DEMAND": loads,
            "SERVICE_TIME": services,
            "TIME_WINDOW": [[*window, NEVER][:2] for window in windows],
        }

    def encode(self, model: Message) -> str:
        lines = [
            "NAME : instance", "COMMENT : none", "TYPE : CVRP",
            f"DIMENSION : {len(model['matrix'])}", "EDGE_WEIGHT_TYPE : EXPLICIT",
            "EDGE_WEIGHT_FORMAT : FULL_MATRIX", f"CAPACITY : {model['capacity']}",
            "EDGE_WEIGHT_SECTION", *(" ".join(map(str, row)) for row in model["matrix"]),
        ]
        for section in ("NODE_COORD", "DEMAND", "SERVICE_TIME", "TIME_WINDOW"):
            lines.append(f"{section}_SECTION")
            lines += [" ".join(map(str, [i, *row])) for i, row in enumerate(model[section], 1)]
        return "\n".join([*lines, "DEPOT_SECTION", "1", "-1", "EOF", ""])

    def command(self, case: Case, seed: int, budget: Budget, answer: Path) -> list[str]:
        return [
            self.program, self.write_input(case, answer), str(answer),
            "-t", str(math.ceil(budget.seconds)), "-seed", str(seed), "-veh", "-1",
            "-useWallClockTime", "1",
        ]

    def decode(self, answer: Path) -> Message:
        return {"routes": re.findall(r"^Route[^:\n]*:(.*)$", read_text(answer), re.MULTILINE)}

    def read_routes(self, problem: FleetProblem, answer: Message) -> list[Route]:
        return [Route(0, [[int(node) - 1 for node in line.split()]]) for line in answer["routes"]]
