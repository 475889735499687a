#!/usr/bin/env python3
"""Compare the released linux-x64 library with the native build's, in steps a second.

Both run the same seeded steps in turn, and are timed by the processor time that they use. It fails
if the released one is more than 5% slower.
"""

import argparse
import json
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = "libhpso.so.1"
LEAST_RATIO = 0.95


def steps_a_second(folder: Path, instance: Path, steps: int) -> float:
    command = [str(ROOT / "build/bin/hpso"), "solve", str(instance), "--quiet", "--threads", "1",
               "--iterations", str(steps), "--output", "-", "--format", "json"]
    environment = {**os.environ, "LD_PRELOAD": str(folder / LIBRARY)}
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    run = subprocess.run(command, env=environment, capture_output=True, text=True)
    seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
    # Status 1 is a partial plan. The loader only warns of a library that it cannot preload.
    if run.returncode not in (0, 1) or "LD_PRELOAD" in run.stderr:
        sys.exit(run.stderr)
    return int(json.loads(run.stdout)["search"]["iterations"]) / seconds


def main() -> int:
    examples = [ROOT / f"examples/data/{name}.json" for name in ("fuel-day-40a", "cement-fleet")]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", nargs="*", type=Path, default=examples)
    parser.add_argument("--packages", type=Path, default=ROOT / "build/release")
    parser.add_argument("--steps", type=int, default=200_000)
    parser.add_argument("--runs", type=int, default=7)
    arguments = parser.parse_args()
    packages = sorted(arguments.packages.glob("Hpso.*.nupkg"))
    if len(packages) != 1:
        parser.error(f"{arguments.packages} must hold one NuGet package; see docs/platforms.md")

    ratios = []
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(packages[0]) as package:
        released = Path(package.extract(f"runtimes/linux-x64/native/{LIBRARY}", scratch)).parent
        for instance in arguments.instances:
            pairs = [[steps_a_second(folder, instance, arguments.steps)
                      for folder in (ROOT / "build/lib", released)] for _ in range(arguments.runs)]
            ratios.append(statistics.median(theirs / native for native, theirs in pairs))
            native, theirs = (statistics.median(speeds) for speeds in zip(*pairs))
            print(f"{instance.stem}: native {native:,.0f} steps/s, released {theirs:,.0f}; "
                  f"median ratio {ratios[-1]:.3f}")
    return 0 if min(ratios) >= LEAST_RATIO else 1


if __name__ == "__main__":
    sys.exit(main())
