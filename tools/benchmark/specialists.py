"""Runs Alkaid-SDVRP, HGS-CVRP, FILO2 and AILS-II. Their answers are verified and priced here."""

import math
import re
from abc import abstractmethod
from pathlib import Path

from capacitated import Capacitated, Tour
from instance_sets import BadInput, Case, read_message, read_text
from runs import Answer, Budget, Solver, Unsupported

# The tuned values of example-config.ini in Alkaid-SDVRP's repository.
ALKAID_SETTINGS = {
    "--blink-rate": ["0.021"],
    "--inter-operators": [
        "Relocate", "Swap<2, 0>", "Swap<2, 1>", "Swap<2, 2>", "Cross", "SwapStar", "SdSwapStar",
    ],
    "--intra-operators": ["Exchange", "OrOpt<1>"],
    "--acceptance-rule-type": ["LAHC"],
    "--acceptance-rule-args": ["length=83"],
    "--ruin-method-type": ["SISRs"],
    "--ruin-method-args": [
        "average_customers=36", "max_length=8", "split_rate=0.740", "preserved_probability=0.096",
    ],
    "--sorters": ["random=0.078", "demand=0.225", "far=0.942", "close=0.120"],
}


class Specialist(Solver):
    """Each uses one thread, whatever the budget."""

    def __init__(self, program: str) -> None:
        self.program = program
        self.problems: dict[Case, Capacitated] = {}
        self.inputs: dict[Case, str] = {}

    @abstractmethod
    def input_text(self, problem: Capacitated) -> str:
        """Raises Unsupported."""

    @abstractmethod
    def read_tour(self, problem: Capacitated, stops: str) -> Tour:
        """Reads what follows "Route ...:" on a line of the answer."""

    def prepare(self, case: Case) -> None:
        try:
            problem = Capacitated.from_instance(read_message(case.path))
            self.inputs[case] = self.input_text(problem)
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise BadInput(f"{case.path}: not a valid instance ({error!r})") from error
        self.problems[case] = problem

    def write_input(self, case: Case, answer: Path) -> str:
        path = answer.with_name("instance.txt")
        path.write_text(self.inputs[case], "ascii")
        return str(path)

    def verify(self, case: Case, answer: Path) -> Answer:
        problem = self.problems[case]
        routes = re.findall(r"^Route[^:\n]*:(.*)$", read_text(answer), re.MULTILINE)
        return Answer(problem.cost([self.read_tour(problem, stops) for stops in routes]))


class Alkaid(Specialist):
    name = "alkaid"

    def input_text(self, problem: Capacitated) -> str:
        if min(problem.visit_limits) < math.inf:
            raise Unsupported("it splits any order")
        nodes = range(len(problem.demands))
        matrix = [[problem.distance(start, end) for end in nodes] for start in nodes]
        rows = [[len(nodes) - 1, problem.capacity], problem.demands[1:], *matrix]
        if not all(float(value).is_integer() for row in rows for value in row):
            raise Unsupported("it needs whole quantities and distances")
        if matrix != [list(column) for column in zip(*matrix)]:
            raise Unsupported("it needs symmetric distances")
        return "".join(" ".join(str(int(value)) for value in row) + "\n" for row in rows)

    def command(self, case: Case, seed: int, budget: Budget, answer: Path) -> list[str]:
        return [
            self.program, "--input", self.write_input(case, answer), "--input-format", "1",
            "--output", str(answer), "--time-limit", f"{budget.seconds:g}",
            "--random-seed", str(seed),
            *(word for flag, values in ALKAID_SETTINGS.items() for word in (flag, *values)),
        ]

    def read_tour(self, problem: Capacitated, stops: str) -> Tour:
        """A stop without a delivery only marks a shortcut, which our distances already have."""
        pairs = re.findall(r"(\d+) \( (-?\d+) \)", stops)
        return [(int(node), float(quantity)) for node, quantity in pairs if int(quantity) != 0]


class OneVisitSpecialist(Specialist):
    """Reads and writes the files of CVRPLIB."""

    def input_text(self, problem: Capacitated) -> str:
        network = problem.network
        if any(limit != 1 for limit in problem.visit_limits[1:]):
            raise Unsupported("it cannot split orders")
        whole = problem.rounding == "ROUNDING_NEAREST" and not int(network.get("decimals", 0))
        exact = problem.rounding == "ROUNDING_UNSPECIFIED"
        if network.get("distances") or network.get("shortest_paths") or not (whole or exact):
            raise Unsupported("it needs straight lines, exact or rounded to whole numbers")
        points = [problem.point(place) for place in problem.places]
        capacity, *demands = (
            int(quantity) if quantity.is_integer() else quantity
            for quantity in (problem.capacity, *problem.demands)
        )
        return "\n".join([
            "NAME : instance", "COMMENT : none", "TYPE : CVRP", f"DIMENSION : {len(points)}",
            "EDGE_WEIGHT_TYPE : EUC_2D", f"CAPACITY : {capacity}",
            "NODE_COORD_SECTION", *(f"{i} {x} {y}" for i, (x, y) in enumerate(points, 1)),
            "DEMAND_SECTION", *(f"{i} {demand}" for i, demand in enumerate(demands, 1)),
            "DEPOT_SECTION", "1", "-1", "EOF", "",
        ])

    def read_tour(self, problem: Capacitated, stops: str) -> Tour:
        demands = dict(enumerate(problem.demands))
        return [(node, demands.get(node, 0)) for node in map(int, re.findall(r"-?\d+", stops))]


class Hgs(OneVisitSpecialist):
    """Runs with its defaults. Its limit is in processor time, so on a busy machine it is late."""

    name = "hgs"

    def command(self, case: Case, seed: int, budget: Budget, answer: Path) -> list[str]:
        rounded = self.problems[case].rounding == "ROUNDING_NEAREST"
        return [
            self.program, self.write_input(case, answer), str(answer),
            "-t", f"{budget.seconds:g}", "-seed", str(seed), "-round", str(int(rounded)),
            "-log", "0",
        ]


class Filo2(OneVisitSpecialist):
    """Runs with its defaults. It needs a build that has the option --optimization-seconds."""

    name = "filo2"

    def input_text(self, problem: Capacitated) -> str:
        text = super().input_text(problem)
        quantities = (problem.capacity, *problem.demands)
        if problem.rounding != "ROUNDING_NEAREST" or not all(q.is_integer() for q in quantities):
            raise Unsupported("it needs whole quantities and distances")
        return text

    def command(self, case: Case, seed: int, budget: Budget, answer: Path) -> list[str]:
        instance = self.write_input(case, answer)
        # It chooses the name of its answer itself.
        answer.symlink_to(f"{instance}_seed-{seed}.vrp.sol")
        return [
            self.program, instance, "--outpath", str(answer.parent), "--seed", str(seed),
            "--optimization-seconds", f"{budget.seconds:g}",
        ]


class Ails(OneVisitSpecialist):
    """Runs with its defaults, which know no seed. It needs a build that has the option -output."""

    name = "ails"

    def command(self, case: Case, seed: int, budget: Budget, answer: Path) -> list[str]:
        rounded = self.problems[case].rounding == "ROUNDING_NEAREST"
        # It stops once the whole seconds that have passed are more than its limit.
        return [
            self.program, "-file", self.write_input(case, answer), "-output", str(answer),
            "-rounded", str(rounded).lower(), "-stoppingCriterion", "Time",
            "-limit", str(math.ceil(budget.seconds) - 1),
        ]

    def read_tour(self, problem: Capacitated, stops: str) -> Tour:
        return [stop for stop in super().read_tour(problem, stops) if stop[0] != 0]
