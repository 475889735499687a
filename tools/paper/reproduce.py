#!/usr/bin/env python3
"""Rebuild Tables 10, 7 and 1 of the HPSO paper, beside the published figures and beside auto.

Prints Markdown. Exits with 1 if a run fails, and with 2 on bad usage. docs/method.md explains the
tables and each difference.
"""

import argparse
import math
import os
import sys
from pathlib import Path

import published
from experiments import Laboratory, RunFailed
from tables import Tables

ROOT = Path(__file__).resolve().parents[2]


def find_instances(folder: Path, parser: argparse.ArgumentParser) -> dict[str, Path]:
    """Those cases of Table 1 that the folder holds."""
    found = {}
    for case in published.TABLE_1:
        for suffix in (".vrp", ".pb", ".txtpb", ".json"):
            if (folder / (case + suffix)).is_file():
                found[case] = folder / (case + suffix)
    absent = ", ".join(case for case in published.TABLE_1 if case not in found)
    if not found:
        parser.error(f"{folder} holds none of {absent} as .json, .txtpb, .pb or .vrp")
    if absent:
        print(f"Table 1 goes without {absent}: not in {folder}", file=sys.stderr)
    return found


def read_arguments() -> tuple[Laboratory, list[int], dict[str, Path]]:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("folder", nargs="?", type=Path, help="with eil22 to eilA76, for Table 1")
    add("--tables", nargs="+", type=int, choices=(10, 7, 1), help="default: all that it can")
    add("--program", type=Path, default=ROOT / "build/bin/hpso", help="default: build/bin/hpso")
    add("--seeds", type=int, default=30, help="runs of each method and case (default: %(default)s)")
    add("--auto-seconds", type=float, default=0.5, help="per run of auto (default: %(default)s)")
    add("--jobs", type=int, default=min(os.cpu_count() or 1, 8),
        help="runs at once, each on one thread (default: one per processor, at most 8)")
    given = parser.parse_args()
    for name in ("seeds", "auto_seconds", "jobs"):
        if not 0 < getattr(given, name) < math.inf:
            parser.error(f"--{name.replace('_', '-')} must be a number above 0")
    if given.folder is None and given.tables is None:
        print("Table 1 is left out: it needs a folder of instances", file=sys.stderr)
        given.tables = [10, 7]
    numbers = given.tables or [10, 7, 1]
    if 1 in numbers and given.folder is None:
        parser.error("Table 1 needs a folder of instances")
    instances = find_instances(given.folder, parser) if 1 in numbers else {}
    laboratory = Laboratory(given.program, given.seeds, given.auto_seconds, given.jobs)
    return laboratory, numbers, instances


def main() -> int:
    laboratory, numbers, instances = read_arguments()
    tables = Tables(laboratory)
    sections = {
        10: ("Table 10: mean distance of the cement ships", tables.table_10),
        7: ("Table 7: the schedule of D1, and the best of the seeds", tables.table_7),
        1: ("Table 1: mean distance on TSPLIB cases", lambda: tables.table_1(instances)),
    }
    print(f"Seeds 1 to {laboratory.seeds}, one thread each, auto {laboratory.auto_seconds:g} s.")
    try:
        for title, build in (sections[number] for number in numbers):
            print(f"\n## {title}\n", flush=True)
            print(build())
    except RunFailed as error:
        print(error, file=sys.stderr)
        return 1
    print(f"\n## Mean seconds for a run\n\n{tables.timings()}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
