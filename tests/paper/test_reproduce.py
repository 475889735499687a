"""Runs tools/paper/reproduce.py as a user would, with one seed."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "tools/paper/reproduce.py"

# Two customers in a row, each √2 further out. Only with splits and without rounding do two trips
# make 6√2 = 8.49.
TWO_CUSTOMERS = """NAME : two
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 1 1
3 2 2
DEMAND_SECTION
1 0
2 12
3 8
DEPOT_SECTION
1
-1
EOF
"""


def reproduce(*arguments):
    return subprocess.run(
        [sys.executable, "-B", SCRIPT, "--program", os.environ["HPSO_PROGRAM"], "--seeds", "1",
         "--auto-seconds", "0.1", *arguments],
        capture_output=True, encoding="utf-8", check=False,
    )


class ReproduceTest(unittest.TestCase):
    def first_table(self, *arguments):
        run = reproduce(*arguments)
        self.assertEqual(run.returncode, 0, run.stderr)
        lines = run.stdout.split("\n\n")[2].splitlines()
        return [[cell.strip() for cell in line[1:-1].split("|")] for line in lines[2:]]

    def test_table_10_has_the_published_effectiveness_and_our_distances(self):
        rows = self.first_table("--tables", "10")
        theirs, ours = rows[0::2], rows[1::2]
        self.assertEqual([row[8] for row in theirs], ["0.00", "0.21", "1.04", "3.67", "0.99"])
        self.assertEqual(theirs[-1][2:8], ["19898.00", "18854.36", "19130.30", "19608.70",
                                           "19150.81", "18667.53"])
        for neh_or_hpso in (2, 7):
            self.assertEqual([row[neh_or_hpso] for row in ours[1:4]],
                             [row[neh_or_hpso] for row in theirs[1:4]])

    def test_table_7_decodes_to_the_published_schedule(self):
        rows = self.first_table("--tables", "7")
        self.assertEqual([row[0] for row in rows if row[0]], ["paper", "decode", "hpso", "auto"])
        self.assertEqual([row[1:4] for row in rows[5:10]], [row[1:4] for row in rows[:5]])
        self.assertEqual((rows[4][4], rows[9][4]), ("1107.71", "1107.69"))

    def test_table_1_reads_tsplib_unrounded_and_with_splits(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "eil22.vrp").write_text(TWO_CUSTOMERS, "utf-8")
            theirs, ours = self.first_table(folder, "--tables", "1")
        self.assertEqual(theirs[:6], ["eil22", "paper", "481.32", "460.04", "401.54", "395.11"])
        self.assertEqual(ours[2:7], ["8.49", "8.49", "8.49", "8.49", "-97.85"])

    def test_failures_are_explained(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "eil22.json").write_text("{ broken", "utf-8")
            for arguments, status, words in (
                (["--tables", "1"], 2, "needs a folder"),
                ([Path(folder, "absent")], 2, "holds none of eil22"),
                (["--seeds", "0"], 2, "--seeds must be"),
                (["--program", Path(folder, "absent")], 1, "cannot run"),
                ([folder, "--tables", "1"], 1, "eil22.json"),
            ):
                run = reproduce(*arguments)
                self.assertEqual(run.returncode, status, arguments)
                self.assertIn(words, run.stderr)
                self.assertNotIn("Traceback", run.stderr)
