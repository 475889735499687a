"""What the tests of the report share: a small case, and a browser that shows it."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from browser import Browser

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples/data"


def load(path: Path) -> dict:
    return json.loads(path.read_text("utf-8"))


def day() -> list[dict]:
    return [load(ROOT / "tests/cli/samples/day" / name) for name in ("instance.json", "plan.json")]


def cargo(*items):
    return [{"compartment": k, "product": p, "quantity": q} for k, p, q in items]


def stop(customer, arrival, start, *deliveries):
    return {"customer": customer, "arrival": arrival, "serviceStart": start,
            "departure": start + 1, "deliveries": cargo(*deliveries)}


def small_case():
    """One truck at speed 10 round a 30-40-50 triangle; its second trip ends the next day."""
    points = {"@depot": (0, 0), "@north": (0, 30), "@east": (40, 30), "@island": (-30, -20)}
    orders = {"@north": [("@oil", 4)], "@east": [("@oil", 2), ("@gas", 4)],
              "@island": [("@gas", 7)]}
    customers = [
        {"id": name, "serviceTime": 1, "demands": [{"product": p, "quantity": q} for p, q in items]}
        for name, items in orders.items()
    ]
    customers[0]["timeWindows"] = [{"start": 10, "end": 12}]
    instance = {
        "name": "@name",
        "units": {"quantity": "@t", "currency": "@eur", "time": "h",
                  "timeZero": "2026-03-02T00:00:00+01:00"},
        "products": [{"id": "@oil"}, {"id": "@gas"}],
        "locations": [{"id": name, "point": {"x": x, "y": y}} for name, (x, y) in points.items()],
        "depots": [{"id": "@depot"}],
        "customers": customers,
        "vehicleTypes": [{"id": "@truck", "speed": 10,
                          "compartments": [{"capacity": 6, "name": "@fore"}, {"capacity": 2}]}],
    }
    trips = [
        {"depot": "@depot", "loadStart": 6, "departure": 6, "distance": 120,
         "loads": cargo((0, "@oil", 6), (1, "@gas", 1)),
         "stops": [stop("@north", 9, 10, (0, "@oil", 4)),
                   stop("@east", 15, 15, (0, "@oil", 2), (1, "@gas", 1))]},
        {"depot": "@depot", "loadStart": 21, "departure": 21, "distance": 100,
         "loads": cargo((0, "@gas", 3)), "stops": [stop("@east", 26, 26, (0, "@gas", 3))]},
    ]
    plan = {
        "status": "STATUS_PARTIAL", "cost": 220, "distance": 220,
        "routes": [{"vehicleType": "@truck", "trips": trips, "startTime": 6, "endTime": 32,
                    "distance": 220, "cost": 220}],
        "shortfalls": [{"customer": "@island", "product": "@gas", "quantity": 7,
                        "reason": "@reason"}],
        "warnings": [{"message": "@warning"}],
        "search": {"seconds": 1, "history": [
            {"seconds": 0.001, "cost": 300, "undelivered": 9}, {"seconds": 0.5, "cost": 220}]},
    }
    return instance, plan


class PageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.page = Browser(os.environ.get("HPSO_CHROMIUM", "chromium"))
        cls.addClassCleanup(cls.page.close)

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.instance, self.plan, self.report = (
            Path(scratch.name, name) for name in ("instance.json", "plan.json", "report.html"))

    def tearDown(self):
        requests = [e["request"]["url"] for e in self.page.seen("Network.requestWillBeSent")]
        self.assertEqual([url for url in requests if url != "data:,"], [self.report.as_uri()])
        for trouble in ("Runtime.exceptionThrown", "Log.entryAdded"):
            self.assertEqual(self.page.seen(trouble), [])
        self.assertNotRegex(self.text("main"), "NaN|undefined|Infinity|null|false")

    def hpso(self, *arguments):
        done = subprocess.run([os.environ["HPSO_PROGRAM"], *arguments], capture_output=True)
        self.assertIn(done.returncode, (0, 1), done.stderr)

    def show(self, instance, plan, rename=lambda name: name, flags=()):
        for path, message in ((self.instance, instance), (self.plan, plan)):
            path.write_text(re.sub(
                r'"@(\w+)"', lambda name: json.dumps(rename(name[1])), json.dumps(message)))
        self.hpso("report", self.instance, self.plan, "--output", self.report, *flags)
        self.page.open(self.report)

    def solve_and_show(self, instance):
        self.instance.write_text(json.dumps(instance))
        self.hpso("solve", self.instance, "--output", self.plan, "--iterations", "50",
                  "--threads", "1")
        plan = json.loads(self.plan.read_text())
        self.show(instance, plan)
        return [trip for route in plan["routes"] for trip in route["trips"]]

    def on_paper(self) -> None:
        self.page.call("Emulation.setEmulatedMedia", media="print")
        self.addCleanup(self.page.call, "Emulation.setEmulatedMedia", media="")

    def text(self, selector):
        return " ".join(" ".join(self.page.each(selector, "e.innerText")).split())

    def assert_picked(self, *trips):
        for view in ("#map", "#timeline", "#trips"):
            picked = self.page.each(f"{view} .picked", "Number(e.dataset.trip)")
            self.assertEqual(picked, list(trips), view)
