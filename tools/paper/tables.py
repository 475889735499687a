"""The paper's tables as Markdown, each row of ours under the published one."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from statistics import fmean

import published
from experiments import Laboratory, Plan

EXAMPLES = Path(__file__).resolve().parents[2] / "examples" / "data"


def markdown(heading: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int) -> str:
    """The columns after the first `text_columns` hold numbers."""
    cells = [heading, *rows]
    widths = [max(3, *map(len, column)) for column in zip(*cells)]
    rule = ["-" * (width - 1) + ("-" if index < text_columns else ":")
            for index, width in enumerate(widths)]
    cells.insert(1, rule)
    return "\n".join(
        "| " + " | ".join(cell.ljust(width) if index < text_columns else cell.rjust(width)
                          for index, (cell, width) in enumerate(zip(row, widths))) + " |"
        for row in cells
    )


def figures(values: Iterable[float]) -> list[str]:
    return [f"{round(value, 2) + 0.0:.2f}" for value in values]  # adding 0 turns -0 into 0


def distance(plan: Plan) -> float:
    return float(plan.get("distance", 0))


def effectiveness(distance_of_method: float, distances_of_rivals: Iterable[float]) -> float:
    """Eq. 19, in percent. Negative where the best rival is shorter."""
    rival = min(distances_of_rivals)
    return 100 * (rival - distance_of_method) / rival if rival else 0


def trip_texts(plan: Plan) -> Iterator[tuple[str, str]]:
    """In the form of published.TABLE_7_TRIPS."""
    def stop_text(stop: Plan) -> str:
        accepted: dict[str, float] = defaultdict(float)
        for delivery in stop["deliveries"]:
            accepted[delivery["product"]] += delivery["quantity"]
        drops = (f"{product}{quantity:g}" for product, quantity in sorted(accepted.items()))
        return f"{stop['customer']}: {' '.join(drops)}"

    for route in plan["routes"]:
        for trip in route["trips"]:
            loads = sorted(trip["loads"], key=lambda load: int(load.get("compartment", 0)))
            yield (" ".join(f"{load['product']}{load['quantity']:g}" for load in loads),
                   "; ".join(map(stop_text, trip["stops"])))


class Tables:
    def __init__(self, laboratory: Laboratory) -> None:
        self.laboratory = laboratory
        self.seconds: dict[str, dict[str, float]] = defaultdict(dict)  # by case and algorithm

    def measure(self, case: str, instance: Path, algorithm: str) -> list[Plan]:
        plans = self.laboratory.repeat(instance, algorithm)
        self.seconds[case][algorithm] = fmean(plan["search"].get("seconds", 0) for plan in plans)
        return plans

    def mean(self, case: str, instance: Path, algorithm: str) -> float:
        return fmean(map(distance, self.measure(case, instance, algorithm)))

    def table_10(self) -> str:
        methods = (*published.TABLE_10_METHODS, "auto")
        theirs: dict[str, Sequence[float]] = dict(published.TABLE_10)
        ours = {
            ship: [self.mean(ship, EXAMPLES / f"cement-{ship.lower()}.json", method)
                   for method in methods]
            for ship in theirs
        }
        theirs["Total"] = [sum(column) for column in zip(*theirs.values())]
        ours["Total"] = [sum(column) for column in zip(*ours.values())]
        rows = []
        for ship in theirs:
            *rivals, hpso = theirs[ship]
            rows.append([ship, "paper", *figures([*rivals, hpso, effectiveness(hpso, rivals)]),
                         "", ""])
            *rivals, hpso, auto = ours[ship]
            rows.append(["", "libhpso", *figures([*rivals, hpso, effectiveness(hpso, rivals),
                                                  auto, effectiveness(auto, [*rivals, hpso])])])
        return markdown(["Ship", "Source", *methods[:-1], "Ef %", "auto", "Ef %"], rows, 2)

    def table_7(self) -> str:
        instance = EXAMPLES / "d1.json"
        decoded = self.laboratory.solve(
            instance, "decode", "--sequence", ",".join(published.TABLE_7_SEQUENCE),
            "--strategy", published.TABLE_7_STRATEGY,
        )
        schedules = [("paper", published.TABLE_7_DISTANCE, list(published.TABLE_7_TRIPS)),
                     ("decode", distance(decoded), list(trip_texts(decoded)))]
        for algorithm in ("hpso", "auto"):
            best = min(self.measure("D1", instance, algorithm),
                       key=lambda plan: round(distance(plan), 6))
            schedules.append((algorithm, distance(best), list(trip_texts(best))))
        rows = [
            [source if number == 1 else "", str(number), *trip,
             f"{total:.2f}" if number == len(trips) else ""]
            for source, total, trips in schedules
            for number, trip in enumerate(trips, 1)
        ]
        return markdown(["Source", "Trip", "Compartments", "Ports and drops", "Total"], rows, 4)

    def table_1(self, instances: dict[str, Path]) -> str:
        rows = []
        for case, instance in instances.items():
            theirs = published.TABLE_1[case]
            *ours, auto = (self.mean(case, instance, method)
                           for method in (*published.TABLE_1_METHODS, "auto"))
            gaps = [f"{100 * (mean / theirs[-1] - 1):+.2f}" for mean in (ours[-1], auto)]
            rows.append([case, "paper", *figures(theirs), "", "", ""])
            rows.append(["", "libhpso", *figures(ours), gaps[0], *figures([auto]), gaps[1]])
        heading = ["Case", "Source", *published.TABLE_1_METHODS, "Gap %", "auto", "Gap %"]
        return markdown(heading, rows, 2)

    def timings(self) -> str:
        """Of the runs so far. `auto` is left out, since it takes the time that it is given."""
        methods = list(dict.fromkeys(method for row in self.seconds.values() for method in row))
        methods.remove("auto")
        rows = [[case, *(f"{row[method]:.3f}" if method in row else "" for method in methods)]
                for case, row in self.seconds.items()]
        return markdown(["Case", *methods], rows, 1)
