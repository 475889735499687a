"""The benchmark runner, on instances small enough to price on paper, with scripts as solvers."""

import csv
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

RUNNER = Path(__file__).resolve().parents[2] / "tools/benchmark/run.py"
sys.path.insert(0, str(RUNNER.parent))

from capacitated import Capacitated  # noqa: E402
from instance_sets import BadInput, Case, find_cases, read_best_known  # noqa: E402
from runs import Budget, perform  # noqa: E402
from solve_program import SolveProgram  # noqa: E402


def triangle(network=None, points=((0, 0), (3, 0), (3, 4)), **customer_fields):
    """Sides of 3, 4 and 5, and orders of 6 and 7 for a hold of 10: two trips, 16 in all."""
    return {
        "products": [{"id": "p"}],
        "locations": [{"id": n, "point": {"x": x, "y": y}} for n, (x, y) in zip("DAB", points)],
        "networks": [network or {"rounding": "ROUNDING_NEAREST"}],
        "depots": [{"id": "D"}],
        "customers": [
            {"id": name, "demands": [{"product": "p", "quantity": quantity}], **customer_fields}
            for name, quantity in (("A", 6), ("B", 7))
        ],
        "vehicleTypes": [{"id": "V", "compartments": [{"capacity": 10}]}],
    }


class RunnerCase(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.hpso = self.solver("hpso", '"cost": 16')

    def script(self, name, body):
        path = self.folder / name
        path.write_text(f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return str(path)

    def solver(self, name, fields, status="COMPLETE"):
        """Its `check` fails a plan that has the word "broken"; $8 is the seed."""
        return self.script(name, f"""
if [ "$1" = check ]; then ! grep broken "$3"; exit; fi
echo "{name} $*" >> {self.folder}/calls
cat > "$4" <<END
{{"status": "STATUS_{status}", {fields}}}
END""")

    def add_set(self, name, best="16", **instances):
        (self.folder / "sets" / name).mkdir(parents=True)
        for stem, instance in instances.items():
            (self.folder / "sets" / name / f"{stem}.json").write_text(json.dumps(instance))
        rows = "".join(f"{stem},2,{best},record\n" for stem in instances)
        (self.folder / "sets" / name / "best.csv").write_text("name,customers,best,kind\n" + rows)

    def benchmark(self, *options, status=0):
        results = self.folder / "results.csv"
        self.done = subprocess.run(
            [sys.executable, "-B", RUNNER, self.folder / "sets", "--program", self.hpso,
             "--seeds", "1", "--results", results, *options],
            capture_output=True, text=True,
        )
        self.assertEqual(self.done.returncode, status, self.done.stdout + self.done.stderr)
        self.tables = [
            [cell.strip() for cell in line.strip("|").split("|")]
            for line in self.done.stdout.splitlines()
        ]
        return list(csv.DictReader(results.read_text().splitlines())) if results.exists() else []

    def assert_row(self, *cells):
        self.assertIn(list(cells), [row[: len(cells)] for row in self.tables], self.done.stdout)


class OwnRuns(RunnerCase):
    def test_gaps_per_instance_and_per_set(self):
        self.add_set("near", "100", a=triangle(), b=triangle())
        self.add_set("unknown", "", c=triangle())
        self.hpso = self.solver(
            "hpso", '"cost": 10$8, "search": {"iterations": "500", "seconds": 2}')
        runs = self.benchmark("--seeds", "3", "--jobs", "2", "--keep", self.folder / "plans")
        self.assert_row("near", "a", "hpso", "100.00", "102.00", "2.000%", "1.000%", "3.000%")
        self.assert_row("near", "hpso", "2", "6", "2.000%", "0", "0", "0", "250")
        self.assert_row("unknown", "hpso", "1", "3", "-")
        self.assertEqual([run["cost"] for run in runs], ["101.0", "102.0", "103.0"] * 3)
        kept = json.loads((self.folder / "plans/near/b.hpso.2.json").read_text())
        self.assertEqual(kept["cost"], 102)

    def test_an_offset_and_an_impossible_order(self):
        self.add_set("s", a=triangle())
        table = self.folder / "sets/s/best.csv"
        self.hpso = self.solver("hpso", '"cost": 16, "shortfalls": [{"quantity": 7}]', "PARTIAL")
        table.write_text("name,best,offset,missing\na,100,86,7\n")
        self.assertAlmostEqual(float(self.benchmark()[0]["gap_percent"]), 2)
        table.write_text("name,best,offset,missing\na,100,86,6\n")
        self.assertEqual(self.benchmark(status=1)[0]["status"], "incomplete")

    def test_the_program_s_own_partial_plan_passes_its_check(self):
        instance = triangle()
        instance["customers"][1].update(maxVisits=1, demands=[{"product": "p", "quantity": 17}])
        self.add_set("s", a=instance)
        (self.folder / "sets/s/best.csv").write_text("name,best,missing\na,16,7\n")
        program = os.environ["HPSO_PROGRAM"]
        solver = SolveProgram("hpso", [program], program, ["--iterations", "100"])
        [case] = find_cases([self.folder / "sets"])
        run = perform(Budget(60, 1), None, solver, case, 1)
        self.assertEqual((run.cost, run.gap), (16, 0))

    def test_max_gap(self):
        self.add_set("s", "10", a=triangle())
        self.benchmark("--max-gap", "61")
        self.benchmark("--max-gap", "59", status=1)

    def test_only_more_than_rounding_beats_the_best_known(self):
        self.add_set("rounded", "16.1", a=triangle())
        self.add_set("exact", "16.100", a=triangle())
        self.hpso = self.solver("hpso", '"cost": 16.06')
        self.benchmark()
        notes = [line for line in self.done.stdout.splitlines() if "BEATS" in line]
        self.assertEqual(
            notes, ["- exact/a, hpso, seed 1: BEATS the best known (record 16.1): 16.0600"])

    def test_bad_plans_fail_and_have_no_gap(self):
        self.add_set("s", a=triangle())
        for program, status, failure in (
            (self.solver("invalid", '"cost": 1, "note": "broken"'), "failed", "failed the check"),
            (self.solver("partial", '"cost": 1', "PARTIAL"), "incomplete", ""),
            (self.script("silent", "echo no luck"), "failed", "no plan, exit status 0: no luck"),
            (self.script("crashing", "echo oops; exit 3"), "failed", "exit status 3: oops"),
        ):
            with self.subTest(program):
                [run] = self.benchmark("--program", program, status=1)
                self.assertEqual((run["status"], run["gap_percent"]), (status, ""))
                self.assertIn(failure, run["failure"])
                self.assertNotIn("BEATS", self.done.stdout)

    def perform(self, program):
        solver = SolveProgram("hpso", [program], self.hpso, [])
        return perform(Budget(1, 1), None, solver, Case(self.folder / "a.json", None), 1)

    def test_a_late_plan_keeps_its_cost(self):
        with mock.patch.object(Budget, "late_after", 0):
            run = self.perform(self.hpso)
        self.assertEqual((run.late, run.cost), (True, 16))

    def test_a_program_that_hangs_is_stopped(self):
        with mock.patch.object(Budget, "killed_after", 0.05):
            self.assertIn("stopped after", self.perform(self.script("hang", "sleep 600")).failure)

    def test_peak_memory_is_that_of_the_solver(self):
        ballast = b"x" * 80_000_000
        hungry = self.script("hungry", f"{sys.executable} -c 'b\"x\" * 80_000_000'")
        self.assertGreater(self.perform(hungry).peak_megabytes, len(ballast) / 1e6)
        self.assertLess(self.perform(self.hpso).peak_megabytes, 40)

    def test_bad_usage(self):
        self.benchmark(status=2)
        self.assertIn("no instances", self.done.stderr)
        self.add_set("s", a=triangle())
        for options in (["--hgs", "absent"], ["--peer", "x"], ["--peer", f"hpso={self.hpso}"],
                        ["--seconds", "0"]):
            with self.subTest(options):
                self.benchmark(*options, status=2)

    def test_with_the_real_program(self):
        self.add_set("s", a=triangle())
        [run] = self.benchmark(
            "--program", os.environ["HPSO_PROGRAM"], "--seconds", "5", "--algorithm", "neh")
        self.assertEqual(run["status"], "complete")
        self.assertGreaterEqual(float(run["cost"]), 16)


class Peers(RunnerCase):
    def specialist(self, name, answer):
        source, target = ("$2", "$6") if name == "alkaid" else ("$1", "$2")
        return self.script(
            name, f'cp "{source}" {self.folder}/input; printf "{answer}" > "{target}"')

    def test_peers_take_turns_with_the_same_arguments(self):
        self.add_set("s", a=triangle())
        other = self.solver("other", '"cost": 20')
        self.benchmark("--peer", f"tools={other}", "--seeds", "2", "--seconds", "7.5")
        calls = [line.split() for line in (self.folder / "calls").read_text().splitlines()]
        self.assertEqual(
            [(call[0], *call[5:]) for call in calls],
            [(name, "--time-limit", "7.5", "--seed", seed, "--threads", "1")
             for seed in "12" for name in ("hpso", "other")],
        )
        self.assert_row("s", "tools", "1", "0", "0", "0.000%", "25.000%")

    def test_alkaid_gets_shortest_paths_and_is_priced_by_them(self):
        network = {"rounding": "ROUNDING_NEAREST", "shortestPaths": True}
        self.add_set("s", a=triangle(network, points=((0, 0), (1.4, 0), (2.8, 0))))
        answer = r"Route 1: 0 - 1 ( 6 ) - 0\nRoute 2: 0 - 1 ( 0 ) - 2 ( 7 ) - 1 ( 0 ) - 0\n"
        _, run = self.benchmark("--alkaid", self.specialist("alkaid", answer))
        self.assertEqual((self.folder / "input").read_text(), "2 10\n6 7\n0 1 2\n1 0 1\n2 1 0\n")
        self.assertEqual(run["cost"], "6.0")

    def test_the_cost_that_hgs_claims_is_ignored(self):
        self.add_set("s", a=triangle(maxVisits=1))
        answer = r"Route #1: 1\nRoute #2: 2\nCost 1\n"
        _, run = self.benchmark("--hgs", self.specialist("hgs", answer))
        self.assertEqual(run["cost"], "16.0")
        self.assertIn("3 3.0 4.0\nDEMAND_SECTION\n1 0\n2 6\n3 7\n",
                      (self.folder / "input").read_text())

    def test_ails_gets_a_second_less_and_may_list_the_depot(self):
        self.add_set("s", a=triangle(maxVisits=1))
        ails = self.script("ails", f"""shift 2; echo "$@" > {self.folder}/input
printf "Route #1: 1 0\\nRoute #2: 2\\nCost 1" > "$2"
""")
        _, run = self.benchmark("--ails", ails)
        self.assertEqual(run["cost"], "16.0")
        self.assertIn("-rounded true -stoppingCriterion Time -limit 9",
                      (self.folder / "input").read_text())

    def test_filo2_names_its_answer_itself(self):
        self.add_set("s", a=triangle(maxVisits=1))
        self.add_set("exact", a=triangle({"id": "exact"}, maxVisits=1))
        filo2 = self.script("filo2", f"""
echo "$4 $5 $6 $7" | cat - "$1" > {self.folder}/input
printf "Route #1: 1\\nRoute #2: 2\\nCost 1" > "$3/$(basename "$1")_seed-$5.vrp.sol"
""")
        runs = self.benchmark("--filo2", filo2, "--first-seed", "4", "--keep", self.folder / "kept")
        self.assertEqual([run["cost"] for run in runs if run["solver"] == "filo2"], ["16.0"])
        self.assertIn("skips exact: it needs whole quantities and distances", self.done.stderr)
        self.assertRegex((self.folder / "input").read_text(),
                         r"(?s)^--seed 4 --optimization-seconds 10\n.*CAPACITY : 10\n")
        self.assertIn("Route #2: 2", (self.folder / "kept/s/a.filo2.4.sol").read_text())
        runs = self.benchmark("--filo2", self.script("silent", "echo no luck"))
        self.assertEqual(runs[-1]["failure"], "no plan, exit status 0: no luck")

    def test_wrong_answers_are_rejected(self):
        self.add_set("one", a=triangle(maxVisits=1))
        self.add_set("split", a=triangle())
        for name, answer, failure in (
            ("hgs", "Route #1: 1 2", "route 1 is overloaded"),
            ("hgs", "Route #1: 1", "node 2 gets 0 of 7"),
            ("hgs", "Route #1: 1 9", "route 1 brings 0 to node 9"),
            ("alkaid", "Route 1: 0 - 1 ( 6 ) - 2 ( 4 ) - 0", "node 2 gets 4 of 7"),
        ):
            with self.subTest(answer):
                runs = self.benchmark(f"--{name}", self.specialist(name, answer))
                self.assertEqual([r["failure"] for r in runs if r["solver"] == name], [failure])

    def test_specialists_skip_rules_that_they_do_not_know(self):
        self.add_set("dues", a=triangle(visitCost=5))
        self.add_set("real", a=triangle({"id": "exact"}, points=((0, 0), (1, 1), (2, 0))))
        runs = self.benchmark("--alkaid", self.hpso, "--hgs", self.hpso)
        self.assertEqual({run["solver"] for run in runs}, {"hpso"})
        for note in ("hgs skips dues: it does not know visit_cost",
                     "hgs skips real: it cannot split orders",
                     "alkaid skips real: it needs whole quantities and distances"):
            self.assertIn(note, self.done.stderr)

    def test_rounding(self):
        for network, distance in (
            ({"rounding": "ROUNDING_NEAREST"}, 3),
            ({"rounding": "ROUNDING_DOWN"}, 2),
            ({"rounding": "ROUNDING_DOWN", "decimals": 1}, 2.5),
            ({"distances": [0, 9, 9, 9, 0, 9, 9, 9, 0]}, 9),
        ):
            instance = triangle(network, points=((0, 0), (2.5, 0), (0, 1)))
            instance["vehicle_types"] = instance.pop("vehicleTypes")
            self.assertEqual(Capacitated.from_instance(instance).distance(0, 1), distance)


class BestKnownTable(RunnerCase):
    def read(self, text, encoding="utf-8"):
        (self.folder / "best.csv").write_bytes(text.encode(encoding))
        return read_best_known(self.folder / "best.csv")

    def test_as_spreadsheets_save_it(self):
        for encoding in ("utf-8-sig", "utf-16"):
            self.assertEqual(self.read(" Name ,BEST\r\n,\r\na, 12.5\r\n", encoding)["a"].cost, 12.5)

    def test_what_is_unclear_is_refused(self):
        for text in ("name;best\na;1,5", "name,best\na,1,500", 'name,best\na,"1,5"',
                     "name,best\na,0", "name,best\na,1\na,2", ""):
            with self.subTest(text), self.assertRaisesRegex(BadInput, "best.csv"):
                self.read(text)

    def test_an_instance_must_be_listed(self):
        self.add_set("s", a=triangle())
        (self.folder / "sets/s/b.json").write_text("{}")
        self.benchmark(status=2)
        self.assertIn("no row for b", self.done.stderr)
