#!/usr/bin/env python3
"""Plans a day of fuel deliveries, takes a new order at 09:00, and plans the rest anew.

usage: replan.py HPSO [FLAGS OF EACH SOLVE...]
Writes plan.json, now.json, rest.json and new-plan.json into the current folder.
"""

import json
import subprocess
import sys
from pathlib import Path

DAY = str(Path(__file__).resolve().parents[1] / "data/fuel-day-40a.json")


def replan(program: str, effort: list[str]) -> None:
    def hpso(*arguments: str) -> None:
        subprocess.run([program, *arguments], check=True)

    hpso("solve", DAY, "--output", "plan.json", *effort)
    hpso("advance", DAY, "plan.json", "--at", "09:00", "-o", "now.json", "--rest", "rest.json")
    now = json.loads(Path("now.json").read_text("utf-8"))

    # A new order at a known location, wanted by 14:00.
    now["customers"].append({
        "id": "rush", "location": "5", "due_time": 14, "lateness_cost": 200,
        "demands": [{"product": "diesel", "quantity": 6000}],
    })
    # Advancing has made each planned stop a promise. These are the prices of breaking one.
    now["baseline"].update(vehicle_change_cost=50, time_change_cost=20, time_tolerance=0.25)

    Path("now.json").write_text(json.dumps(now), "utf-8")
    hpso("solve", "now.json", "--initial", "rest.json", "--output", "new-plan.json", *effort)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    replan(sys.argv[1], sys.argv[2:] or ["--time-limit", "2", "--quiet"])
