"""Runs the hpso program, which checks every plan before it writes it."""

import json
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Plan = dict[str, Any]

# The paper's decoder splits deliveries, and its Table 1 does not round distances.
TSPLIB_FLAGS = ("--rounding", "none", "--split-deliveries", "yes")


class RunFailed(Exception):
    """The program did not start, or gave no complete plan."""


@dataclass(frozen=True)
class Laboratory:
    program: Path
    seeds: int
    auto_seconds: float
    jobs: int

    def solve(self, instance: Path, algorithm: str, *flags: str) -> Plan:
        command = [
            str(self.program), "solve", str(instance), "--algorithm", algorithm, "--threads", "1",
            "--quiet", "--output", "-", "--format", "json", *flags,
            *(TSPLIB_FLAGS if instance.suffix == ".vrp" else ()),
            *(("--time-limit", str(self.auto_seconds)) if algorithm == "auto" else ()),
        ]
        try:
            run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                                 encoding="utf-8", errors="replace", check=False)
        except OSError as error:
            raise RunFailed(f"cannot run {self.program}: {error.strerror}") from error
        if run.returncode != 0:
            said = "\n".join(run.stderr.splitlines()[:5]) or f"exit status {run.returncode}"
            raise RunFailed(f"{algorithm} gave no complete plan for {instance}:\n{said}")
        try:
            plan: Plan = json.loads(run.stdout)
        except ValueError as error:
            raise RunFailed(f"{self.program} wrote no plan for {instance}") from error
        return plan

    def repeat(self, instance: Path, algorithm: str) -> list[Plan]:
        """One plan for each seed, from 1 up."""
        with ThreadPoolExecutor(self.jobs) as pool:
            return list(pool.map(lambda seed: self.solve(instance, algorithm, "--seed", str(seed)),
                                 range(1, self.seeds + 1)))
