"""solve, check, validate, report and export."""

import json
import os
import pty
import re
import signal
import subprocess
import time

from program import CEMENT, PROGRAM, QUICK, ROOT, SMALL, SMALL_PLAN, ProgramTest, load

ENDLESS = ("--iterations", "1000000000000", "--time-limit", "600", "--threads", "1")


def short_of_stock():
    instance = load(SMALL)
    instance["depots"][0]["stock"] = [{"product": "flour"}, {"product": "sugar", "quantity": 1}]
    return instance


class Solve(ProgramTest):
    def search(self, *flags):
        return json.loads(self.hpso("solve", CEMENT, "-o", "-", *flags).out)["search"]

    def test_a_plan_passes_its_check_in_every_format(self):
        names = ["plan.json", "plan.pb", "plan.txtpb"]
        run = self.hpso("solve", CEMENT, *QUICK, *(f"--output={name}" for name in names))
        cost = load(self.folder / "plan.json")["cost"]
        self.assertIn(f"Complete plan: cost {cost}, distance {cost} nmi", run.out)
        self.assertEqual(run.err, "")
        for name in names:
            self.assertIn(f"complete plan: cost {cost},", self.hpso("check", CEMENT, name).out)

    def test_a_partial_plan_is_written_and_explained(self):
        instance = self.write("short.json", short_of_stock())
        run = self.hpso("solve", instance, *QUICK, "-o", "plan.json", status=1)
        self.assertIn("1 required order, 3 t short\n  Genève sugar 3 t: ", run.out)
        self.assertIn("undelivered 3 t", self.hpso("check", instance, "plan.json", status=1).out)

    def test_standard_output_holds_only_the_plan(self):
        run = self.hpso("solve", "-", *QUICK, "-o", "-", stdin=SMALL.read_bytes())
        self.assertEqual(json.loads(run.out)["cost"], 20)
        self.assertIn("Complete plan", run.err)

    def test_quiet_leaves_the_summary(self):
        self.assertTrue(self.hpso("solve", SMALL, *QUICK, "-q").out.startswith("Complete plan"))

    def test_the_librarys_warnings_are_shown(self):
        instance = load(SMALL)
        instance["networks"][0]["distances"][0] = 1
        run = self.hpso("solve", self.write("odd.json", instance), *QUICK)
        self.assertIn("warning: odd.json: networks[0].distances", run.err)

    def test_flags_override_the_options_file(self):
        self.write("options.txtpb", "seed: 3 threads: 1 iteration_limit: 9")
        search = self.search("--options-file", "options.txtpb", "--seed", "-9007199254740993")
        self.assertEqual((search["seed"], search["iterations"]), ("-9007199254740993", "9"))

    def test_every_algorithm_has_its_name(self):
        for name in ["auto", "hpso", "neh", "m-neh", "pso", "neh-pso", "3-opt", "tabu", "genetic"]:
            run = self.hpso("solve", CEMENT, "--algorithm", name, "--iterations", "1", "-q")
            self.assertIn(f"Search: {name} ", run.out)

    def test_a_sequence_is_decoded_with_the_given_strategy(self):
        sequence = [f"C{number}" for number in range(10, 1, -1)]
        search = self.search("--sequence", ",".join(sequence), "--strategy", "s2")
        self.assertEqual(search["algorithm"], "ALGORITHM_DECODE")
        self.assertEqual(search["sequence"]["customers"], sequence)
        self.assertEqual(search["sequence"]["strategy"], "LOADING_STRATEGY_S2")

    def test_any_option_reaches_the_library(self):
        self.assertEqual(self.search("--option", "iteration_limit=7")["iterations"], "7")
        self.refused(["solve", CEMENT, "--algorithm", "pso", "--option", "sequence.particles=0"],
                     "--option sequence.particles: ")

    def test_an_initial_plan_is_kept(self):
        self.hpso("solve", CEMENT, "--iterations", "2000", "--threads", "1", "-o", "plan.json")
        cost = load(self.folder / "plan.json")["cost"]
        self.hpso("solve", CEMENT, "--iterations", "0", "--initial", "plan.json", "-o", "plan.json")
        plan = load(self.folder / "plan.json")
        self.assertEqual((plan["cost"], plan["search"]["iterations"]), (cost, "0"))

    def test_wrong_usage_names_the_flag(self):
        for flags, phrase in [
            (["--time-limit", "0"], "--time-limit: "),
            (["--time-limit", "1,5"], '--time-limit: expected a number, found "1,5"'),
            (["--threads", "1000000"], "--threads: "),
            (["--seed", "1.5"], "--seed: expected a whole number"),
            (["--algorithm", "tabuu"], 'did you mean "tabu"?'),
            (["--option", "particles=3"], 'did you mean "sequence.particles"?'),
            (["--option", "seed"], "expected NAME=VALUE"),
            (["--time-limt", "3"], 'did you mean "--time-limit"?'),
            (["--rounding", "none"], "for VRPLIB and other standard files"),
        ]:
            with self.subTest(flags):
                self.refused(["solve", CEMENT, *flags], phrase)
        self.refused(["slove"], 'did you mean "solve"?')
        self.refused([], "Subcommands:")

    def test_reading_counts_against_the_time_limit(self):
        command = [PROGRAM, "solve", "-", "--time-limit", "0.5", *ENDLESS[:2], "-qo", "-"]
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        with subprocess.Popen(command, **pipes) as process:
            # More than a pipe holds, so the program's clock is running once this returns.
            process.stdin.write(b" " * 2_000_000)
            time.sleep(0.5)
            out, err = process.communicate(CEMENT.read_bytes())
        self.assertIn(b"the whole time limit", err)
        self.assertEqual(json.loads(out)["search"]["stop_reason"], "STOP_REASON_TIME_LIMIT")

    def test_an_interrupt_keeps_the_best_plan(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            screen, terminal = pty.openpty()
            self.addCleanup(os.close, screen)
            command = [PROGRAM, "solve", CEMENT, *ENDLESS, "-o", self.folder / "plan.json"]
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as process:
                os.close(terminal)
                self.assertRegex(os.read(screen, 200), rb"^\r\d+ s  cost \d+")
                process.send_signal(number)
                self.assertIn(b"was interrupted", process.communicate()[0])
            self.assertEqual(process.returncode, 0)
            self.hpso("check", CEMENT, "plan.json")


class Check(ProgramTest):
    def test_violations_are_listed_with_their_paths(self):
        plan = load(SMALL_PLAN)
        plan["cost"] = 19
        run = self.hpso("check", SMALL, self.write("plan.json", plan), "-o", "r.json", status=1)
        self.assertRegex(run.out, r"^plan.json: cost: .*\nInvalid plan: 1 violation\n$")
        self.assertIs(load(self.folder / "r.json")["valid"], False)

    def test_validate_lists_every_error(self):
        self.assertIn("2 customers, 2 orders, 2 products", self.hpso("validate", SMALL).out)
        instance = load(SMALL)
        instance["customers"][0]["demands"][0]["quantity"] = -1
        instance["customers"][1]["demands"][0]["product"] = "salt"
        for command in ("validate", "solve"):
            self.refused([command, self.write("bad.json", instance)],
                         "error: bad.json: customers[0].demands[0].quantity: ",
                         "error: bad.json: customers[1].demands[0].product: ")


class Export(ProgramTest):
    def test_the_schedule_shows_each_compartment_emptying(self):
        self.assertEqual(self.hpso("export", SMALL, SMALL_PLAN).out.split("\n\n")[0], """\
truck 1: 2 trips, distance 20, cost 20
  Trip  Distance  Time   Site    Cargo (t)       [#1: 3]    [#2: 2]
     1        10  00:00  mill    load flour 2.5  flour 2.5  -
                           weight 1.5
                  05:00  Zürich  drop flour 2.5  -          -
     2        10  10:00  mill    load sugar 4    sugar 3    sugar 1
                           weight 4
                  15:00  Genève  drop sugar 4    -          -
                  20:00  mill    end""")

    def test_many_compartments_are_listed_instead(self):
        instance = load(SMALL)
        instance["vehicle_types"][0]["compartments"] += [{"capacity": 1}] * 10
        run = self.hpso("export", self.write("wide.json", instance), SMALL_PLAN)
        self.assertIn("drop sugar 3 [#1], sugar 1 [#2]\n", run.out)

    def test_an_id_cannot_steer_the_terminal(self):
        self.write("odd.json", SMALL.read_text("utf-8").replace("truck", "\\u001b[2J"))
        self.assertTrue(self.hpso("solve", "odd.json", *QUICK).out.startswith("\\x1b[2J 1: "))

    def test_solve_and_export_write_the_same_files(self):
        self.hpso("solve", SMALL, *QUICK, "-o", "plan.json", "-o", "a.csv", "-o", "a.geojson",
                  "--report", "a.html")
        self.hpso("export", SMALL, "plan.json", "-o", "b.csv", "-o", "b.geojson")
        self.hpso("report", SMALL, "plan.json", "--output", "b.html")
        for suffix, mark in [("csv", "Zürich"), ("geojson", "LineString"), ("html", "<html")]:
            first, second = ((self.folder / f"{n}.{suffix}").read_text("utf-8") for n in "ab")
            self.assertIn(mark, first)
            self.assertEqual(first, second)

    def test_csv_with_semicolons(self):
        flags = ["-o", "-", "--format", "csv", "--csv-style", "semicolons"]
        self.assertIn(";2,5", self.hpso("export", SMALL, SMALL_PLAN, *flags).out)

    def test_geojson_without_coordinates_is_refused_before_the_solve(self):
        self.refused(["solve", CEMENT, *ENDLESS, "-o", "map.geojson"], "needs the coordinates")

    def test_a_plan_for_another_instance(self):
        self.refused(["report", CEMENT, SMALL_PLAN, "-o", "page.html"], "is not a plan for")
        self.assertEqual(self.files(), [])


class Manual(ProgramTest):
    def test_version(self):
        self.assertRegex(self.hpso("--version").out, r"^hpso \d+\.\d+\.\d+\n$")

    def test_the_manual_and_the_program_have_the_same_flags(self):
        def flags(text):
            return set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", text))

        commands = ["solve", "check", "validate", "convert", "advance", "import", "matrix-request",
                    "report", "export", "evaluate", "suggest", "compare", "roll"]
        helps = self.hpso("--help").out + "".join(self.hpso(c, "--help").out for c in commands)
        pages = [(ROOT / "docs" / name).read_text("utf-8")
                 for name in ("command-line.md", "import.md", "standard-files.md")]
        self.assertEqual(flags(helps), flags("".join(pages)))
