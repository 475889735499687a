#!/usr/bin/env python3
"""Solve sets of instances, check every plan, and print the gaps to the best known costs.

A set is a folder of JSON instances with a best.csv that has the columns name, best and kind.
It may have an offset to add to each cost, and the quantity that must stay missing.
Peers get the same seeds and time, and take turns with hpso. Exits with 1 if one of hpso's plans is
invalid, incomplete or late, or a set's mean gap is over --max-gap; with 2 on bad usage.
"""

import argparse
import csv
import math
import os
import re
import shlex
import shutil
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import scoreboard
from fleet_solvers import PyVrp, Vroom
from hgs_windows import HgsWindows
from instance_sets import BadInput, Case, find_cases
from runs import Budget, Run, Solver, Unsupported, perform
from solve_program import SolveProgram
from specialists import Ails, Alkaid, Filo2, Hgs

OURS = "hpso"


def positive(kind: Callable[[str], float]) -> Callable[[str], float]:
    def positive_number(text: str) -> float:
        if not 0 < kind(text) < math.inf:
            raise ValueError(text)
        return kind(text)

    return positive_number


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="an instance, a set, or sets' folder")
    add("--program", default="build/bin/hpso", help="the hpso program (default: %(default)s)")
    add("--algorithm", help="passed to hpso alone")
    add("--seconds", type=positive(float), default=10, help="per run (default: %(default)s)")
    add("--seeds", type=positive(int), default=3, help="runs per instance (default: %(default)s)")
    add("--first-seed", type=int, default=1, help="(default: %(default)s)")
    add("--threads", type=positive(int), default=1, help="per run (default: %(default)s)")
    add("--jobs", type=positive(int), default=1, help="runs at once (default: %(default)s)")
    add("--alkaid", metavar="PROGRAM", help="also run Alkaid-SDVRP on split-delivery instances")
    add("--hgs", metavar="PROGRAM", help="also run HGS-CVRP on one-visit instances")
    add("--filo2", metavar="PROGRAM", help="also run FILO2 on one-visit instances")
    add("--ails", metavar="PROGRAM", help="also run AILS-II on one-visit instances")
    add("--hgs-windows", metavar="PROGRAM", help="also run ORTEC's HGS on those with windows")
    add("--pyvrp", metavar="PYTHON", help="also run PyVRP, with a Python that can import it")
    add("--vroom", metavar="PROGRAM", help="also run VROOM on one-visit instances")
    add("--peer", action="append", default=[], metavar="NAME=COMMAND",
        help="also run `COMMAND solve ...` with hpso's arguments; may be repeated")
    add("--keep", type=Path, metavar="FOLDER", help="keep every plan there")
    add("--results", type=Path, metavar="FILE.csv", help="write a row for each run as it ends")
    add("--max-gap", type=float, default=math.inf, metavar="PERCENT", help="for each set's mean")
    return parser


def runnable(program: str) -> str:
    found = shutil.which(program) or shutil.which(os.path.join(os.curdir, program))
    if not found:
        raise BadInput(f"{program}: no such program")
    return found


def make_solvers(args: argparse.Namespace) -> list[Solver]:
    hpso = runnable(args.program)
    options = ["--algorithm", args.algorithm] if args.algorithm else []
    solvers: list[Solver] = [SolveProgram(OURS, [hpso], hpso, options)]
    solvers += [Alkaid(runnable(args.alkaid))] if args.alkaid else []
    solvers += [Hgs(runnable(args.hgs))] if args.hgs else []
    solvers += [Filo2(runnable(args.filo2))] if args.filo2 else []
    solvers += [Ails(runnable(args.ails))] if args.ails else []
    solvers += [HgsWindows(runnable(args.hgs_windows), hpso)] if args.hgs_windows else []
    solvers += [PyVrp(runnable(args.pyvrp), hpso)] if args.pyvrp else []
    solvers += [Vroom(runnable(args.vroom), hpso)] if args.vroom else []
    for peer in args.peer:
        name, _, command = peer.partition("=")
        try:
            program, *words = shlex.split(command)
        except ValueError as error:
            raise BadInput(f"--peer {peer}: expected NAME=COMMAND") from error
        if not re.fullmatch(r"[\w.-]+", name) or name in [solver.name for solver in solvers]:
            raise BadInput(f"--peer {peer}: give it a plain name of its own")
        solvers.append(SolveProgram(name, [runnable(program), *words], hpso, []))
    return solvers


def schedule(
    cases: list[Case], solvers: list[Solver], seeds: range
) -> list[tuple[Solver, Case, int]]:
    """The solvers take turns, so that a change in the machine's speed hits all alike."""
    jobs = []
    skipped: Counter[str] = Counter()
    for case in cases:
        able = []
        for solver in solvers:
            try:
                solver.prepare(case)
                able.append(solver)
            except Unsupported as reason:
                skipped[f"{solver.name} skips {case.set_name}: {reason}"] += 1
        jobs += [(solver, case, seed) for seed in seeds for solver in able]
    for note, count in skipped.items():
        print(f"{note} (instances: {count})", file=sys.stderr)
    return jobs


def measure(args: argparse.Namespace) -> list[Run]:
    seeds = range(args.first_seed, args.first_seed + args.seeds)
    jobs = schedule(find_cases(args.paths), make_solvers(args), seeds)
    budget = Budget(args.seconds, args.threads)
    if args.jobs * args.threads > (os.cpu_count() or 1):
        print("warning: more jobs and threads than processors", file=sys.stderr)
    if args.keep:
        args.keep.mkdir(parents=True, exist_ok=True)
    runs = []
    with open(args.results or os.devnull, "w", buffering=1, encoding="utf-8", newline="") as file:
        results = csv.writer(file, lineterminator="\n")
        results.writerow(scoreboard.RAW_COLUMNS)
        pool = ThreadPoolExecutor(args.jobs)
        try:
            for run in pool.map(partial(perform, budget, args.keep), *zip(*jobs)):
                runs.append(run)
                results.writerow(scoreboard.raw_row(run))
                print(f"[{len(runs)}/{len(jobs)}]", scoreboard.progress_line(run), file=sys.stderr)
        finally:
            pool.shutdown(cancel_futures=True)
    return runs


def main() -> int:
    args = argument_parser().parse_args()
    try:
        runs = measure(args)
    except (BadInput, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    print(f"{args.seconds:g} s per run; threads {args.threads}, jobs {args.jobs}, "
          f"seeds {args.first_seed} to {args.first_seed + args.seeds - 1}\n")
    print(scoreboard.summary(runs, OURS))
    own = [run for run in runs if run.solver == OURS]
    sets = scoreboard.grouped(own, lambda run: run.case.set_name).values()
    too_far = any(gap > args.max_gap for gap in scoreboard.present(map(scoreboard.mean_gap, sets)))
    return int(too_far or any(run.cost is None or run.late for run in own))


if __name__ == "__main__":
    sys.exit(main())
