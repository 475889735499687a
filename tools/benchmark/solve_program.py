"""Runs `hpso solve`, or any program with its command line, and checks the plan."""

import subprocess
from pathlib import Path

from instance_sets import Case, read_message
from runs import Answer, Budget, Rejected, Solver


def checked_answer(checker: str, case: Case, path: Path) -> Answer:
    """The check also compares the plan's cost and status with the real ones."""
    report = path.with_name("check-report.json")
    check = subprocess.run(
        [checker, "check", str(case.path), str(path), "--output", str(report)],
        capture_output=True, encoding="utf-8", errors="replace", check=False,
    )
    # The exit status alone does not tell a valid partial plan from an invalid one.
    if check.returncode != 0 and not (report.exists() and read_message(report).get("valid")):
        said = " ".join((check.stdout + check.stderr).split())
        raise Rejected(f"failed the check: {said[:300]}")
    plan = read_message(path)
    search = plan.get("search", {})
    steps, seconds = int(search.get("iterations", 0)), float(search.get("seconds", 0))
    missing = sum(float(short.get("quantity", 0)) for short in plan.get("shortfalls", []))
    delivers_all_it_can = case.best is not None and 0 < missing <= case.best.missing
    return Answer(
        cost=float(plan.get("cost", 0)),
        complete=plan.get("status") in ("STATUS_COMPLETE", 1) or delivers_all_it_can,
        steps_per_second=steps / seconds if steps and seconds else None,
    )


class SolveProgram(Solver):
    answer_suffix = ".json"

    def __init__(self, name: str, program: list[str], checker: str, options: list[str]) -> None:
        self.name, self.program, self.checker, self.options = name, program, checker, options

    def command(self, case: Case, seed: int, budget: Budget, answer: Path) -> list[str]:
        return [
            *self.program, "solve", str(case.path), "--output", str(answer),
            "--time-limit", f"{budget.seconds:g}", "--seed", str(seed),
            "--threads", str(budget.threads), *self.options,
        ]

    def verify(self, case: Case, answer: Path) -> Answer:
        return checked_answer(self.checker, case, answer)
