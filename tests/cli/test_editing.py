"""A plan as a sheet and back, and `hpso evaluate`, `suggest` and `compare`."""

import csv
import io
import re
import zipfile
from typing import Any
from xml.etree import ElementTree

from program import CEMENT, QUICK, ROOT, SAMPLES, ProgramTest, load
from workbooks import Cell, workbook_parts, zipped

DATA = ROOT / "examples/data"
DAY, DAY_PLAN = SAMPLES / "day/instance.json", SAMPLES / "day/plan.json"
# The sites lie on a line, an hour apart.
LINE = {
    "units": {"quantity": "t", "distance": "km", "time": "h", "currency": "EUR",
              "time_zero": "2026-03-02T00:00"},
    "products": [{"id": "oil"}, {"id": "gas"}],
    "locations": [{"id": name, "point": {"x": 50 * i}}
                  for i, name in enumerate(["D", "007", "=B", "C, north"])],
    "depots": [{"id": "D"}],
    "customers": [{"id": name, "demands": [{"product": product, "quantity": 10}],
                   "time_windows": [{"start": 8, "end": end}], "service_time": 1}
                  for name, product, end in [("007", "oil", 20), ("=B", "gas", 11),
                                             ("C, north", "oil", 20)]],
    "vehicle_types": [
        {"id": "big", "compartments": [{"capacity": 10}] * 3, "speed": 50, "cost_per_time": 10,
         "shift": {"start": 6}},
        {"id": "small", "count": 2, "compartments": [{"capacity": 10}], "speed": 50,
         "cost_per_time": 10, "fixed_cost": 5, "shift": {"start": 6}}],
}


def sheets_of(path: Any) -> dict[str, list[dict[str, Any]]]:
    """Each row by its headers. Text cells are strings, and all others numbers."""
    with zipfile.ZipFile(path) as book:
        names = re.findall(r'<sheet name="([^"]*)"', book.read("xl/workbook.xml").decode())
        sheets = {}
        for number, name in enumerate(names, 1):
            xml = ElementTree.fromstring(book.read(f"xl/worksheets/sheet{number}.xml"))
            header, *rows = [{cell.attrib["r"][0]: "".join(cell.itertext()) if cell.get("t")
                              else float("".join(cell.itertext())) for cell in row}
                             for row in xml.iterfind(".//{*}row")]
            sheets[name] = [{str(header[key]): row[key] for key in row} for row in rows]
    return sheets


def outline(plan: Any) -> dict[str, list[list[str]]]:
    return {route["vehicle_name"]: [[stop["customer"] for stop in trip["stops"]]
                                    for trip in route["trips"]] for route in plan["routes"]}


class EditingTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.instance: Any = self.write("line.json", LINE)

    def evaluate(self, sketch: Any, *flags: str, status: int = 0) -> Any:
        if "\n" in str(sketch):
            sketch = self.write("sketch.csv", sketch)
        self.run_ = self.hpso("evaluate", self.instance, sketch, "-o", "out.json", *flags,
                              status=status)
        return load(self.folder / "out.json")

    def rejected(self, sketch: str, *phrases: str) -> None:
        self.refused(["evaluate", self.instance, self.write("sketch.csv", sketch)], *phrases)

    def assert_close(self, found: Any, expected: Any, second: float) -> None:
        if isinstance(expected, dict):
            for key in {*found, *expected} - {"costs", "cost"}:
                self.assert_close(found.get(key, 0), expected.get(key, 0), second)
        elif isinstance(expected, list):
            self.assertEqual(len(found), len(expected))
            for one, other in zip(found, expected):
                self.assert_close(one, other, second)
        else:
            self.assertAlmostEqual(found, expected, delta=2 * second)


class Workbook(EditingTest):
    def test_it_has_real_dates_and_numbers_and_its_ids_are_text(self) -> None:
        self.evaluate('vehicle,customer\nbig,007\nbig,=B\n', "-o", "plan.xlsx", status=1)
        sheets = sheets_of(self.folder / "plan.xlsx")
        self.assertEqual(list(sheets), ["Stops", "Loads", "Shortfalls", "Tanks", "Costs"])
        first, second = sheets["Stops"]
        self.assertEqual([first[key] for key in ("Vehicle", "Customer", "Quantity", "Unit")],
                         ["big", "007", 10, "t"])
        self.assertEqual(second["Customer"], "=B")
        self.assertAlmostEqual(second["Service start"], 46083 + 10 / 24)
        self.assertEqual(sum(row["Quantity (t)"] for row in sheets["Loads"]), 20)
        self.assertEqual([(row["Customer"], row["Missing (t)"]) for row in sheets["Shortfalls"]],
                         [("C, north", 10)])
        self.assertEqual(sheets["Costs"][-1], {
            "Vehicle": "Whole plan", "Distance (km)": 200, "Cost: distance (EUR)": 200,
            "Cost: time (EUR)": 60, "Total cost (EUR)": 260})

    def test_a_captain_gets_only_his_own(self) -> None:
        self.evaluate('vehicle,customer\nbig,007\nsmall 2,=B\nbig,"C, north"\n')
        self.hpso("export", self.instance, "out.json", "-o", "own.xlsx", "--vehicle", "small 2",
                  "--no-costs")
        sheets = sheets_of(self.folder / "own.xlsx")
        self.assertEqual({name: [row["Vehicle"] for row in rows] for name, rows in sheets.items()},
                         {"Stops": ["small 2"], "Loads": ["small 2"]})

    def test_unedited_sheets_come_back_as_the_same_plan(self) -> None:
        self.hpso("advance", DAY, DAY_PLAN, "--at", "12:00", "-o", "under-way.json")
        instances = [CEMENT, DAY, "under-way.json", DATA / "fuel-day-40a.json",
                     DATA / "cement-silos.json", DATA / "station-week.json"]
        for self.instance in instances:
            self.hpso("solve", self.instance, "-o", "plan.json", "-o", "plan.csv", "-o",
                      "plan.xlsx", "--iterations", "300", "--threads", "1")
            self.hpso("export", self.instance, "plan.json", "-o", "semicolons.csv",
                      "--csv-style=semicolons")
            plan = load(self.folder / "plan.json")
            units = load(self.folder / self.instance).get("units", {})
            second = {"h": 1 / 3600, "min": 1 / 60}.get(units.get("time"), 1e-6)
            for sheet in "plan.csv", "semicolons.csv", "plan.xlsx":
                with self.subTest(instance=self.instance, sheet=sheet):
                    again = self.evaluate(sheet)
                    self.assert_close(again["routes"], plan["routes"], second)
                    self.assertAlmostEqual(again["cost"], plan["cost"], delta=1e-6 * plan["cost"])
                    self.assertNotIn(sheet, self.run_.err)
        self.assertEqual(len(sheets_of(self.folder / "plan.xlsx")["Tanks"]), 28)


class EditedSheets(EditingTest):
    def setUp(self) -> None:
        super().setUp()
        self.evaluate('vehicle,trip,customer\nbig,1,007\nbig,1,=B\nbig,1,"C, north"\n',
                      "-o", "plan.csv")
        with open(self.folder / "plan.csv", encoding="utf-8", newline="") as file:
            self.rows = list(csv.DictReader(file))

    def edited(self, rows: list[dict[str, str]]) -> str:
        text = io.StringIO()
        writer = csv.DictWriter(text, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
        return text.getvalue()

    def assert_as_if_new(self, rows: list[dict[str, str]], plain: str, status: int = 0) -> None:
        plans = [self.evaluate(sketch, status=status)
                 for sketch in ("vehicle,customer\n" + plain, self.edited(rows))]
        self.assertEqual(*[(outline(plan), plan["cost"], [r["start_time"] for r in plan["routes"]])
                           for plan in plans])

    def test_moved_rows(self) -> None:
        first, second, third = self.rows
        self.assert_as_if_new([second, third, first], 'big,=B\nbig,"C, north"\nbig,007\n')
        self.assert_as_if_new([first, third, second], 'big,007\nbig,"C, north"\nbig,=B\n', 1)
        self.assertIn("sketch.csv, row 4: ", self.run_.err)

    def test_a_deleted_row_leaves_no_wait(self) -> None:
        self.assert_as_if_new([self.rows[0], self.rows[2]], 'big,007\nbig,"C, north"\n', 1)

    def test_a_row_for_another_vehicle_needs_no_other_compartment(self) -> None:
        self.rows[2].update(vehicle_type="small", vehicle="2", compartment="3")
        self.assert_as_if_new(self.rows, 'big,007\nbig,=B\nsmall 2,"C, north"\n')

    def test_trips_whose_numbers_are_out_of_order(self) -> None:
        for trips, expected in [("121", [3]), ("211", [3]), ("112", [2, 1])]:
            rows = [{**row, "trip": trip} for row, trip in zip(self.rows, trips)]
            plan = self.evaluate(self.edited(rows))
            self.assertEqual([len(trip) for trip in outline(plan)["big"]], expected)
            self.assertEqual("sketch.csv, row 3" in self.run_.err, trips != "112")

    def test_a_sheet_starts_a_solve_and_stands_for_a_plan(self) -> None:
        self.hpso("solve", self.instance, "--initial", "plan.csv", "--iterations=0", "-o", "a.json")
        self.assertEqual(load(self.folder / "a.json")["routes"],
                         load(self.folder / "out.json")["routes"])
        self.assertIn("Valid, complete", self.hpso("check", self.instance, "plan.csv").out)
        self.hpso("advance", self.instance, "plan.csv", "--at", "09:30", "-o", "now.json")


class PlainTables(EditingTest):
    def test_each_form_gives_the_same_plan(self) -> None:
        expected = self.evaluate('vehicle,customer\nbig,007\nbig,=B\nsmall 1,"C, north"\n')
        self.assertEqual(outline(expected), {"big": [["007", "=B"]], "small 1": [["C, north"]]})
        book = zipped(workbook_parts({"Notes": "x", "Stops": [
            ["Ship", "Port"], ["big", Cell(7, "000")], ["big", "=B"], ["small 1", "C, north"]]}))
        for sketch in ["Truck;Customer\nBIG;007\n;=b\nSmall 1;c, north\n",
                       "Ship;Stop 1;Stop 2\nbig;007;=B\nsmall 1;C, north;\n",
                       "Our plan\n\nVehicle;Customers\nbig;D > 007 > =B > D\nsmall 1;C, north\n",
                       "vehicle;stop;customer\nbig;2;=B\nsmall 1;1;C, north\nbig;1;007\n",
                       "vehicle;site;quantity (kg)\nbig;007;10000\nbig;=B;\nsmall 1;C, north;\n",
                       self.write("book.xlsx", book)]:
            with self.subTest(sketch):
                self.assertEqual(self.evaluate(sketch), expected)

    def test_reloads(self) -> None:
        plan = self.evaluate("vehicle;customers\nsmall 1;=B, 007\nbig;C, north\n")
        self.assertEqual(outline(plan)["small 1"], [["=B"], ["007"]])
        plan = self.evaluate("vehicle;customer\nbig;=B\nbig;D\nbig;007\nbig;C, north\n")
        self.assertEqual(outline(plan)["big"], [["=B"], ["007", "C, north"]])

    def test_amounts_and_times_are_kept(self) -> None:
        plan = self.evaluate("vehicle,customer,quantity,time\nbig,007,4,15:30\n", status=1)
        [stop] = plan["routes"][0]["trips"][0]["stops"]
        self.assertEqual((stop["deliveries"][0]["quantity"], stop["service_start"]), (4, 15.5))

    def test_a_date_chooses_among_the_shifts_of_a_vehicle(self) -> None:
        shifts = [{**LINE["vehicle_types"][0], "id": f"big 2026-03-0{2 + day}",
                   "shift": {"start": 24 * day, "end": 24 * day + 20}} for day in (0, 1)]
        self.write("line.json", {**LINE, "vehicle_types": shifts})
        plan = self.evaluate("vehicle,date,customer\nbig,2026-03-03,007\n", status=1)
        self.assertEqual(plan["routes"][0]["vehicle_type"], "big 2026-03-03")
        self.rejected("vehicle,customer\nbig,007\n", 'row 2, column A ("vehicle"): "big" has sev')

    def test_errors_name_the_row(self) -> None:
        for row, cause in [("bigg,007,,", 'not in the fleet; did you mean "big"?'),
                           ("small,007,,", 'name one, as in "small 1"'),
                           ("big,Leeds,,", 'the instance has no customer "Leeds"'),
                           ("big,007,gas,5", '"007" has no order for "gas"'),
                           ("big,007,oil,five", '"five" is not a number'),
                           ("big,007,oil,0", "delete the row"), ("big,,oil,5", "is empty")]:
            self.rejected(f"vehicle,customer,product,quantity\nbig,=B,,\n{row}\n",
                          "sketch.csv, row 3, column", cause)
        self.rejected("driver,customer\nbig,007\n", 'no column "vehicle"', "--column")
        self.evaluate("driver,customer\nbig,007\n", "--column", "driver=vehicle", status=1)


class Suggest(EditingTest):
    def test_each_vehicle_has_its_place_or_its_nearest_miss(self) -> None:
        self.evaluate('vehicle,customer\nbig,007\nbig,"C, north"\n', status=1)
        late = {**LINE["vehicle_types"][1], "shift": {"start": 10}}
        self.write("line.json", {**LINE, "vehicle_types": [LINE["vehicle_types"][0], late]})
        ask = ["suggest", self.instance, "out.json", "--customer", "=B"]
        text = self.hpso(*ask, "-o", "places.json").out
        self.assertRegex(text, r"big +2026-03-02 10:00 +10 EUR +trip 1, after 007, before C, north")
        self.assertRegex(text, r"Nearest misses\n.*\n +small 1 +2026-03-02 12:00")
        best, miss = load(self.folder / "places.json")["suggestions"][:2]
        self.assertEqual((best["extra_cost"], miss["violations"][0]["excess"]), (10, 1))
        self.assertIn("No place", self.hpso(*ask, "--vehicle", "small 2", status=1).out)
        self.refused([*ask[:-1], "Leeds"], "--customer: ", "Leeds")
        self.refused([*ask, "--vehicle", "van"], "--vehicle: ", "van")


class Compare(EditingTest):
    def test_costs_by_kind_and_the_stops_that_changed(self) -> None:
        self.write("ours.csv", "vehicle;customer;quantity\nbig;007;\nbig;=B;\nbig;C, north;\n")
        self.write("theirs.csv", "vehicle;customer;quantity\nbig;007;6\nsmall 1;=B;\n")
        run = self.hpso("compare", self.instance, "theirs.csv", "ours.csv")
        for line in [r"Total cost \(EUR\) +385 +390 +\+5 \(\+1.3%\)", r"fixed +5 +0 +-5",
                     r"time +80 +90 +\+10", r"Not delivered \(t\) +14 +0 +-14",
                     "0 the same, 1 on another vehicle, 1 at another time, 1 with another amount, "
                     "1 new, 0 gone", "007 +amount +big .* oil 6 -> oil 10",
                     "=B +vehicle, time +small 1 -> big +2026-03-02 08:00 -> 2026-03-02 10:00"]:
            self.assertRegex(run.out, line)
        self.assertIn("theirs.csv is partial", run.err)

    def test_a_plan_and_its_sheet_do_not_differ(self) -> None:
        self.hpso("solve", CEMENT, "-o", "plan.json", "-o", "plan.xlsx", *QUICK)
        self.assertIn("No stop differs", self.hpso("compare", CEMENT, "plan.json", "plan.xlsx").out)

    def test_an_old_plan_keeps_the_times_that_people_were_told(self) -> None:
        self.evaluate("vehicle,customer\nbig,007\n", status=1)
        (self.folder / "out.json").replace(self.folder / "old.json")
        late = {**LINE["vehicle_types"][0], "shift": {"start": 9}}
        self.write("line.json", {**LINE, "vehicle_types": [late]})
        ask = ["compare", self.instance, "old.json", "sketch.csv"]
        self.assertIn("08:00 -> 2026-03-02 10:00", self.hpso(*ask).out)
        self.assertIn("No stop differs", self.hpso(*ask, "--time-tolerance=3h").out)
