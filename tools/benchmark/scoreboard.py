"""Turns runs into tables."""

import math
from collections.abc import Callable, Hashable, Iterable
from statistics import fmean
from typing import TypeVar

from runs import Run

Key = TypeVar("Key", bound=Hashable)

RAW_COLUMNS = (
    "set instance solver seed status cost best gap_percent seconds late steps_per_second "
    "peak_megabytes failure"
).split()


def grouped(runs: Iterable[Run], key: Callable[[Run], Key]) -> dict[Key, list[Run]]:
    groups: dict[Key, list[Run]] = {}
    for run in runs:
        groups.setdefault(key(run), []).append(run)
    return groups


def present(values: Iterable[float | None]) -> list[float]:
    return [value for value in values if value is not None]


def mean(values: Iterable[float | None]) -> float | None:
    known = present(values)
    return fmean(known) if known else None


def mean_gap(runs: list[Run]) -> float | None:
    """Every instance weighs the same, even where some of its runs failed."""
    by_case = grouped(runs, lambda run: run.case).values()
    return mean(mean(run.gap for run in group) for group in by_case)


def shown(value: float | None, decimals: int, unit: str = "") -> str:
    return "-" if value is None else f"{round(value, decimals) + 0.0:.{decimals}f}{unit}"


def table(header: list[str], rows: list[list[str]], text_columns: int) -> str:
    """Markdown that also reads well in a terminal."""
    widths = [max(3, *map(len, column)) for column in zip(header, *rows)]
    rule = ["-" * w if i < text_columns else "-" * (w - 1) + ":" for i, w in enumerate(widths)]

    def line(cells: list[str]) -> str:
        padded = (
            cell.ljust(width) if i < text_columns else cell.rjust(width)
            for i, (cell, width) in enumerate(zip(cells, widths))
        )
        return f"| {' | '.join(padded)} |"

    return "\n".join(map(line, [header, rule, *rows]))


def usage(runs: list[Run]) -> dict[str, str]:
    return {
        "steps/s": shown(mean(run.answer.steps_per_second for run in runs if run.answer), 0),
        "longest s": shown(max(run.seconds for run in runs), 1),
        "peak MB": shown(max(run.peak_megabytes for run in runs), 0),
    }


def instance_table(runs: list[Run]) -> str:
    rows = []
    for (case, solver), group in grouped(runs, lambda run: (run.case, run.solver)).items():
        gaps = present(run.gap for run in group)
        rows.append([
            case.set_name, case.name, solver,
            shown(case.best.cost if case.best else None, 2),
            shown(mean(run.cost for run in group), 2),
            shown(mean(gaps), 3, "%"),
            shown(min(gaps, default=None), 3, "%"),
            shown(max(gaps, default=None), 3, "%"),
            *usage(group).values(),
        ])
    header = ["set", "instance", "solver", "best known", "mean cost", "mean gap", "best", "worst"]
    return table([*header, *usage(runs)], rows, 3)


def set_table(runs: list[Run]) -> str:
    rows = [
        [
            name, solver, str(len({run.case for run in group})), str(len(group)),
            shown(mean_gap(group), 3, "%"),
            str(sum(run.status == "failed" for run in group)),
            str(sum(run.status == "incomplete" for run in group)),
            str(sum(run.late for run in group)),
            *usage(group).values(),
        ]
        for (name, solver), group in grouped(runs, lambda r: (r.case.set_name, r.solver)).items()
    ]
    header = ["set", "solver", "instances", "runs", "mean gap", "failed", "incomplete", "late"]
    return table([*header, *usage(runs)], rows, 2)


def standing(runs: list[Run]) -> tuple[int, float]:
    """Lower is better: first the runs without a complete plan, then the mean cost."""
    cost = mean(run.cost for run in runs)
    return sum(run.cost is None for run in runs), math.inf if cost is None else round(cost, 4)


def duel_table(runs: list[Run], ours: str) -> str:
    """Compares with each peer on just the instances that the peer ran."""
    own = grouped((run for run in runs if run.solver == ours), lambda run: run.case)
    others = (run for run in runs if run.solver != ours)
    rows = []
    for (name, peer), group in grouped(others, lambda r: (r.case.set_name, r.solver)).items():
        pairs = [(own[case], theirs) for case, theirs in grouped(group, lambda r: r.case).items()]
        scores = [(standing(mine), standing(theirs)) for mine, theirs in pairs]
        both = [pair for pair in pairs if all(mean_gap(side) is not None for side in pair)]
        rows.append([
            name, peer,
            str(sum(a < b for a, b in scores)),
            str(sum(a == b for a, b in scores)),
            str(sum(a > b for a, b in scores)),
            *(shown(mean(mean_gap(pair[side]) for pair in both), 3, "%") for side in (0, 1)),
        ])
    header = ["set", "peer", f"{ours} ahead", "level", "behind", f"{ours} gap", "peer gap"]
    return table(header, rows, 2) if rows else ""


def title(run: Run) -> str:
    return f"{run.case.set_name}/{run.case.name}, {run.solver}, seed {run.seed}"


def remarks(run: Run) -> list[str]:
    notes = [f"FAILED: {run.failure}"] if run.failure else []
    if run.status == "incomplete":
        notes.append("INCOMPLETE")
    if run.late:
        notes.append(f"LATE: took {run.seconds:.1f} s")
    best = run.case.best
    if best and run.cost is not None and best.is_beaten_by(run.cost):
        notes.append(f"BEATS the best known ({best.kind or 'listed'} {best.cost}): {run.cost:.4f}")
    return notes


def progress_line(run: Run) -> str:
    return " ".join([f"{title(run)}:", shown(run.cost, 2), shown(run.gap, 3, "%"), *remarks(run)])


def summary(runs: list[Run], ours: str) -> str:
    notes = "\n".join(f"- {title(run)}: {note}" for run in runs for note in remarks(run))
    parts = [instance_table(runs), set_table(runs), duel_table(runs, ours), notes]
    return "\n\n".join(part for part in parts if part)


def raw_row(run: Run) -> list[object]:
    """Matches RAW_COLUMNS."""
    case, answer = run.case, run.answer
    return [
        case.set_name, case.name, run.solver, run.seed, run.status, answer and answer.cost,
        case.best and case.best.cost, run.gap, round(run.seconds, 3), int(run.late),
        answer and answer.steps_per_second, round(run.peak_megabytes, 1), run.failure,
    ]
