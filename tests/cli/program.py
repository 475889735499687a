"""Runs the hpso program in a scratch folder."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("HPSO_PROGRAM", ROOT / "build/bin/hpso")
SAMPLES = ROOT / "tests/cli/samples"
CEMENT = ROOT / "examples/data/cement-v4.json"
SMALL = SAMPLES / "messages/instance.json"
SMALL_PLAN = SAMPLES / "messages/plan.json"
QUICK = ("--iterations", "50", "--threads", "1")


def load(path):
    return json.loads(Path(path).read_text("utf-8"))


class ProgramTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        if isinstance(content, dict):
            content = json.dumps(content, indent=1)
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def hpso(self, *arguments, status=0, stdin=b"", **options):
        """The finished run, with its output as text in `out` and `err`."""
        options["input" if isinstance(stdin, bytes) else "stdin"] = stdin
        run = subprocess.run([PROGRAM, *arguments], cwd=self.folder, capture_output=True, **options)
        run.out, run.err = run.stdout.decode(errors="replace"), run.stderr.decode()
        self.assertEqual(run.returncode, status, run.err)
        return run

    def refused(self, arguments, *phrases, **options):
        run = self.hpso(*arguments, status=2, **options)
        for phrase in phrases:
            self.assertIn(phrase, run.err)
        self.assertEqual(run.out, "")

    def converted(self, path, *flags):
        return json.loads(self.hpso("convert", path, "-", *flags).out)


class ImportTest(ProgramTest):
    """Each test replaces or adds some of these tables; None leaves one out."""

    tables = {
        "orders": "customer,product,quantity\nA,oil,5\nB,gas,7\n",
        "sites": "site,type,x,y\nD,depot,0,0\nA,customer,3,4\nB,customer,6,8\n",
        "fleet": "vehicle,compartments,speed\nV,10 + 20,50\n",
    }

    def arguments(self, flags, tables):
        arguments = ["import", "--output", "-", *flags]
        for name, content in {**self.tables, **tables}.items():
            if content is not None:
                arguments += [f"--{name}", self.write(f"{name}.csv", content)]
        return arguments

    def imported(self, *flags, **tables):
        """The instance. Its warnings are left in self.warnings."""
        run = self.hpso(*self.arguments(flags, tables))
        self.warnings = run.err
        return json.loads(run.out)

    def rejected(self, *phrases, flags=(), **tables):
        self.refused(self.arguments(flags, tables), *phrases)

    def orders(self, *flags, **tables):
        customers = self.imported(*flags, **tables)["customers"]
        return {c["id"]: {d["product"]: d["quantity"] for d in c["demands"]} for c in customers}
