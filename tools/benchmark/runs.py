"""One run of one solver on one instance: timed, then verified."""

import shutil
import subprocess
import sys
import tempfile
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path

from instance_sets import BadInput, Case


class Rejected(Exception):
    """A solver's answer is missing or breaks a rule."""


class Unsupported(Exception):
    """A solver does not know one of an instance's rules."""


@dataclass(frozen=True)
class Budget:
    seconds: float
    threads: int

    @property
    def late_after(self) -> float:
        """Leaves time to start, read the instance and write the plan."""
        return 1.05 * self.seconds + 1

    @property
    def killed_after(self) -> float:
        return 3 * self.seconds + 30


@dataclass(frozen=True)
class Answer:
    cost: float
    complete: bool = True
    steps_per_second: float | None = None


class Solver(ABC):
    name: str
    answer_suffix = ".sol"

    def prepare(self, case: Case) -> None:
        """Does slow work before any run is timed. Raises Unsupported."""

    @abstractmethod
    def command(self, case: Case, seed: int, budget: Budget, answer: Path) -> list[str]:
        """The command line that writes `answer`. Input files may be put beside that."""

    @abstractmethod
    def verify(self, case: Case, answer: Path) -> Answer:
        """Raises Rejected."""


@dataclass
class Run:
    case: Case
    solver: str
    seed: int
    seconds: float = 0
    peak_megabytes: float = 0
    late: bool = False
    answer: Answer | None = None
    failure: str = ""  # why there is no answer

    @property
    def cost(self) -> float | None:
        """Only the costs of valid and complete plans can be compared."""
        return self.answer.cost if self.answer and self.answer.complete else None

    @property
    def gap(self) -> float | None:
        return self.case.best.gap(self.cost) if self.case.best and self.cost is not None else None

    @property
    def status(self) -> str:
        if not self.answer:
            return "failed"
        return "complete" if self.answer.complete else "incomplete"


def last_line(output: str) -> str:
    return (output.strip().splitlines() or ["no output"])[-1][:200]


def time_command(command: list[str], budget: Budget, scratch: Path, run: Run) -> str:
    """Fills in what the run used, and returns how the program ended."""
    result, log = scratch / "stopwatch.txt", scratch / "log.txt"
    stopwatch = [sys.executable, "-IS", str(Path(__file__).with_name("stopwatch.py"))]
    with log.open("wb") as output:
        subprocess.run(
            [*stopwatch, str(result), str(budget.killed_after), *command],
            stdin=subprocess.DEVNULL, stdout=output, stderr=output, check=False,
        )
    said = last_line(log.read_text("utf-8", "replace"))
    if not result.exists():
        raise Rejected(f"did not start: {said}")
    status, seconds, kilobytes = result.read_text("ascii").split()
    run.seconds, run.peak_megabytes = float(seconds), int(kilobytes) * 1024 / 1e6
    run.late = run.seconds > budget.late_after
    if status == "timeout":
        raise Rejected(f"stopped after {run.seconds:.0f} s")
    if status not in ("0", "1"):  # 1: a partial plan
        raise Rejected(f"exit status {status}: {said}")
    return f"exit status {status}: {said}"


def perform(budget: Budget, keep: Path | None, solver: Solver, case: Case, seed: int) -> Run:
    run = Run(case, solver.name, seed)
    with tempfile.TemporaryDirectory(prefix="hpso-benchmark-") as scratch:
        answer = Path(scratch, f"{case.name}.{solver.name}.{seed}{solver.answer_suffix}")
        try:
            command = solver.command(case, seed, budget, answer)
            ending = time_command(command, budget, Path(scratch), run)
            if not answer.exists():
                raise Rejected(f"no plan, {ending}")
            if keep:
                (keep / case.set_name).mkdir(parents=True, exist_ok=True)
                shutil.copy(answer, keep / case.set_name)
            run.answer = solver.verify(case, answer)
        except (Rejected, BadInput) as error:
            run.failure = str(error)
    return run
