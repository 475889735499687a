"""The peers that know windows: scripts stand in for them, and the real program checks routes."""

import json
import os

import test_runner  # also puts the runner's modules on the path
from fleet_solvers import PyVrp, Vroom
from hgs_windows import HgsWindows
from instance_sets import Case
from runs import Budget, Unsupported, perform


def day(first=None, second=None, network=None, **vehicle_fields):
    """The triangle, with two trucks that cost 7 each and 0.25 a unit of distance."""
    instance = test_runner.triangle(network, maxVisits=1)
    instance["customers"][0].update(first or {})
    instance["customers"][1].update(second or {})
    instance["vehicleTypes"][0].update(
        {"count": 2, "fixedCost": 7, "costPerDistance": 0.25, **vehicle_fields})
    return instance


def window(start, end):
    return {"timeWindows": [{"start": start, "end": end}]}


def pyvrp_answer(*routes):
    return {"routes": [{"vehicle_type": 0, "trips": trips} for trips in routes], "cost": 1}


def vroom_answer(*routes):
    return {"summary": {"cost": 1}, "unassigned": [], "routes": [
        {"vehicle": vehicle,
         "steps": [{"type": "start"}, *({"type": "job", "id": i} for i in jobs), {"type": "end"}]}
        for vehicle, jobs in enumerate(routes)
    ]}


class FleetPeers(test_runner.RunnerCase):
    def peer(self, kind, answer):
        """Both get their input as the second argument."""
        target = "$3" if kind is PyVrp else "$4"
        return self.script(kind.name, f"echo '{json.dumps(answer)}' > \"{target}\"\n"
                                      f'cp "$2" {self.folder}/input')

    def solve(self, kind, instance, answer):
        case = Case(self.folder / "a.json", None)
        case.path.write_text(json.dumps(instance))
        solver = kind(self.peer(kind, answer), os.environ["HPSO_PROGRAM"])
        solver.prepare(case)
        run = perform(Budget(1, 1), None, solver, case, 1)
        self.model = json.loads((self.folder / "input").read_text())
        return run

    def test_both_run_from_the_command_line_with_a_vehicle_for_each_trip(self):
        self.add_set("s", a=test_runner.triangle(maxVisits=1))
        hpso = self.script("brief", f'''[ "$1" = solve ] && set -- "$@" --iterations 10
exec "{os.environ["HPSO_PROGRAM"]}" "$@"''')
        runs = self.benchmark(
            "--program", hpso,
            "--pyvrp", self.peer(PyVrp, pyvrp_answer([[0]], [[1]])),
            "--vroom", self.peer(Vroom, vroom_answer([0], [1])))
        self.assertEqual([(run["solver"], run["cost"]) for run in runs[1:]],
                         [("pyvrp", "16.0"), ("vroom", "16.0")])

    def test_pyvrp_gets_every_rule_in_whole_numbers(self):
        instance = day(
            {**window(20, 30.5), "serviceTime": 2, "releaseTime": 1, "allowedVehicleTypes": ["V"]},
            network={"rounding": "ROUNDING_DOWN", "decimals": 1},
            shift={"start": 1, "end": 90}, maxDuration=18, maxTrips=2)
        instance["vehicleTypes"].append(
            {"id": "W", "compartments": [{"capacity": 8}], "maxTrips": 1})
        # The two trips take 18 only if the truck leaves late.
        run = self.solve(PyVrp, instance, pyvrp_answer([[0], [1]]))
        self.assertEqual((run.failure, run.cost), ("", 7 + 0.25 * 16))
        self.assertEqual(self.model["matrix"], [[0, 30, 50], [30, 0, 40], [50, 40, 0]])
        self.assertEqual(self.model["barred_by_profile"], [[], [1]])
        self.assertEqual(self.model["clients"][0], {
            "location": 1, "delivery": [60], "tw_early": 200, "tw_late": 305,
            "service_duration": 20, "release_time": 10})
        first, second = self.model["vehicle_types"]
        self.assertEqual(first, {
            "num_available": 2, "capacity": [100], "start_depot": 0, "end_depot": 0,
            "fixed_cost": 7000, "unit_distance_cost": 25, "profile": 0, "reload_depots": [0],
            "max_reloads": 1, "tw_early": 10, "tw_late": 900, "shift_duration": 180})
        self.assertEqual((second["profile"], second["reload_depots"]), (1, []))

    def test_vroom_gets_every_rule_in_whole_numbers(self):
        instance = day({**window(20, 30), "serviceTime": 2, "allowedVehicleTypes": ["V"]},
                       network={"id": "exact"}, shift={"end": 90}, maxTrips=1, count=1)
        instance["vehicleTypes"].append(
            {"id": "W", "compartments": [{"capacity": 8}], "maxTrips": 1})
        run = self.solve(Vroom, instance, vroom_answer([0], [1]))
        self.assertEqual((run.failure, run.cost), ("", 7 + 0.25 * 6 + 10))
        self.assertEqual(self.model["jobs"][0], {
            "id": 0, "location_index": 1, "delivery": [6000], "service": 2000, "skills": [0],
            "time_windows": [[20000, 30000]]})
        first, second = self.model["vehicles"]
        self.assertEqual(first, {
            "id": 0, "start_index": 0, "end_index": 0, "capacity": [10000], "skills": [0, 1],
            "costs": {"fixed": 7000, "per_hour": 0, "per_km": 250}, "time_window": [0, 90000]})
        self.assertEqual(second["skills"], [1])

    def test_hgs_for_windows_gets_positions_from_the_matrix(self):
        case = Case(self.folder / "a.json", None)
        case.path.write_text(json.dumps(day(window(2, 30), fixedCost=0, maxTrips=1)))
        program = self.script("hgs", f"""cp "$1" {self.folder}/input
printf "Route #1: 2\\nRoute #2: 1\\nCost 1" > "$2"
""")
        solver = HgsWindows(program, os.environ["HPSO_PROGRAM"])
        solver.prepare(case)
        self.assertEqual(perform(Budget(1, 1), None, solver, case, 1).cost, 0.25 * 16)
        text = (self.folder / "input").read_text()
        self.assertIn("0 3 5\n3 0 4\n5 4 0\nNODE_COORD_SECTION\n1 0 0\n2 2 2\n3 5 0\n", text)
        self.assertIn("TIME_WINDOW_SECTION\n1 0 100000000\n2 2 30\n", text)
        case.path.write_text(json.dumps(day(maxTrips=1)))
        self.assertRaises(Unsupported, solver.prepare, case)

    def test_routes_that_break_a_rule_are_rejected(self):
        two_trips = [[[0], [1]]]
        self.assertEqual(self.solve(PyVrp, day(), pyvrp_answer(*two_trips)).cost, 11)
        for instance, routes in (
            (day(), [[[0, 1]]]),
            (day(), [[[0]]]),
            (day(), [[[0], [1], [1]]]),
            (day(count=1), [[[0]], [[1]]]),
            (day(maxTrips=1), two_trips),
            (day(maxDuration=15), two_trips),
            (day(shift={"end": 15}), two_trips),
            (day(second=window(0, 10)), two_trips),
            (day({"releaseTime": 1}, window(0, 11)), two_trips),
        ):
            with self.subTest(instance=instance, routes=routes):
                run = self.solve(PyVrp, instance, pyvrp_answer(*routes))
                self.assertIn("failed the check", run.failure)

    def test_answers_that_make_no_plan_are_rejected(self):
        for kind, answer, failure in (
            (PyVrp, pyvrp_answer([[0], [-1]]), "there is no order -1"),
            (PyVrp, {"routes": [{"vehicle_type": 1, "trips": []}]}, "there is no vehicle type 1"),
            (PyVrp, {}, "unreadable answer"),
            (Vroom, vroom_answer([0], [], [1]), "unreadable answer"),
            (Vroom, {**vroom_answer([0]), "unassigned": [{"id": 1}]}, "orders left out: 1"),
            (Vroom, {"error": "no luck"}, "no luck"),
        ):
            with self.subTest(answer):
                self.assertIn(failure, self.solve(kind, day(maxTrips=1), answer).failure)

    def test_what_a_peer_cannot_express_is_skipped(self):
        dues, slanted = day(), day(window(0, 9), network={"id": "exact"})
        dues["locations"][1]["accessCost"] = 5
        slanted["locations"][1]["point"]["y"] = 1
        for kind, instance, reason in (
            (PyVrp, dues, "access_cost"),
            (PyVrp, slanted, "rounded travel times"),
            (PyVrp, day(speed=2), "speed"),
            (PyVrp, day({"maxVisits": 2}), "split orders"),
            (PyVrp, day({"timeWindows": [{"end": 1}, {"start": 2}]}), "several time_windows"),
            (PyVrp, day({"serviceTime": 0.5}), "decimal places"),
            (PyVrp, day(network={"distances": [0, 1, "Infinity", 1, 0, 1, 1, 1, 0]}), "a link"),
            (Vroom, day(), "several trips"),
            (Vroom, day(maxTrips=1, maxDuration=50), "max_duration"),
            (Vroom, day({"releaseTime": 1}, maxTrips=1), "release_time"),
        ):
            with self.subTest(reason), self.assertRaisesRegex(Unsupported, reason):
                self.solve(kind, instance, {})
