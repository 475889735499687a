"""Solves a model of fleet_solvers.py with PyVRP 0.14, and writes the routes as JSON.

usage: pyvrp_driver.py MODEL_FILE ANSWER_FILE SECONDS SEED

It runs in the Python that has PyVRP, which the project itself does not need.
"""

import json
import sys
from importlib import import_module
from pathlib import Path

# The length of a leg to or from a client that a vehicle may not serve. PyVRP's own reader uses
# 2**44, with which a few such legs at its highest penalty overflow 64 bits.
BARRED = 2**34


def main(model_file: str, answer_file: str, seconds: str, seed: str) -> None:
    numpy, pyvrp, stop = map(import_module, ("numpy", "pyvrp", "pyvrp.stop"))
    model = json.loads(Path(model_file).read_text("ascii"))
    matrices = []
    for barred in model["barred_by_profile"]:
        matrix = numpy.array(model["matrix"], dtype=numpy.int64)
        matrix[barred, :] = matrix[:, barred] = BARRED
        numpy.fill_diagonal(matrix, 0)
        matrices.append(matrix)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in model["matrix"]],  # its search reads no position
        clients=[pyvrp.Client(**client) for client in model["clients"]],
        depots=[pyvrp.Depot(node) for node in range(model["depots"])],
        vehicle_types=[pyvrp.VehicleType(**kind) for kind in model["vehicle_types"]],
        distance_matrices=matrices,
        duration_matrices=matrices,
    )
    result = pyvrp.solve(data, stop.MaxRuntime(float(seconds)), int(seed), collect_stats=False)
    routes = []
    for route in result.best.routes():
        trips: list[list[int]] = [[] for _ in range(route.num_trips())]
        for activity in route.schedule():
            if activity.is_client():
                trips[activity.trip].append(activity.idx)
        routes.append({"vehicle_type": route.vehicle_type(), "trips": trips})
    Path(answer_file).write_text(json.dumps({"routes": routes}), "ascii")


if __name__ == "__main__":
    main(*sys.argv[1:])
