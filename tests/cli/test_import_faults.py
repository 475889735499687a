"""Files that were once misread in silence, or refused, and others of their kinds."""

import json
import shutil
from typing import Any

from program import SAMPLES, ImportTest
from workbooks import Cell, Sheet, workbook_parts, zipped

FAULTS = SAMPLES / "import-faults"
MONTH = ("--horizon", "30d", "--time-zero", "2027-01-04")
HEADER = ["Customer", "Product", "Quantity"]
MARCH_14 = 46095  # of 2026, as spreadsheets count days


class FaultTest(ImportTest):
    def read(self, path: Any, *flags: Any) -> Any:
        run = self.hpso("import", path, *flags, "-o", "-")
        self.warnings = run.err
        return json.loads(run.out)

    def customers(self, name: str, *flags: Any) -> Any:
        return self.read(FAULTS / name, *flags)["customers"]

    def unreadable(self, path: Any, *phrases: str, flags: tuple[str, ...] = ()) -> None:
        self.refused(["import", path, *flags, "-o", "-"], *phrases)

    def book(self, **sheets: Any) -> Any:
        return self.write("book.xlsx", zipped(workbook_parts({**self.tables, **sheets})))

    def order(self, header: str, cell: Cell) -> Any:
        orders = [[*HEADER, header], ["A", "oil", 5, cell]]
        return self.read(self.book(orders=orders))["customers"][0]


class Cells(FaultTest):
    def test_a_window_or_shift_that_ends_at_midnight(self) -> None:
        instance = self.read(FAULTS / "midnight-end.xlsx")
        self.assertEqual(instance["customers"][0]["time_windows"], [{"start": 18, "end": 24}])
        self.assertEqual(instance["vehicle_types"][0]["shift"], {"start": 6, "end": 24})
        self.assertNotIn("warning", self.warnings)

    def test_a_date_that_shows_no_clock_time_is_a_whole_day(self) -> None:
        for cell in Cell(MARCH_14, 14), Cell("2026-03-14T00:00:00", 14, type="d"):
            self.assertEqual(self.order("Window end", cell)["time_windows"], [{"end": 24}])
        self.imported(orders="site,oil,window end\nA,5,2026-03-13 18:00\nB,5,2026-03-14\n")
        self.assertIn('row 3, column C ("window end"): "2026-03-14" has no clock', self.warnings)

    def test_texts(self) -> None:
        self.assertEqual(self.customers("inline-with-v.xlsx")[0]["demands"][0]["quantity"], 90)
        self.assertEqual([c["note"] for c in self.customers("xhhhh.xlsx")], ["Düren", "a–b"])
        self.assertEqual(self.customers("rph-run.xlsx")[0]["note"], "港")
        self.assertNotIn("note", self.customers("empty-shared-index.xlsx")[0])
        escapes = Cell("_xD83D__xDEA2_ _x005F_x0041_ _xD83D_")
        self.assertEqual(self.order("Note", escapes)["note"], "🚢 _x0041_ _xD83D_")

    def test_a_percent_sign_in_quotes(self) -> None:
        for customer in self.customers("literal-percent.xlsx", *MONTH):
            tank = customer["demands"][0]["tank"]
            self.assertEqual((tank["level"], tank["safety_stock"]), (8000, 2000))

    def test_the_errors_of_formulas(self) -> None:
        self.unreadable(FAULTS / "error-cells.xlsx", 'row 2, column B ("product"): "#N/A" is the',
                        'row 2, column D ("order number"): "#REF!" is the error of a formula')
        self.rejected('row 2, column B ("product"): "#NV"', orders="site,product,qty\nA,#NV,5\n")
        self.rejected("this header is the error", orders="site,#DIV/0!\nA,5\n")

    def test_ids_are_as_shown(self) -> None:
        found = [(c["id"], c["demands"][0]["reference"]) for c in self.customers("id-format.xlsx")]
        self.assertEqual(found, [("S007", "PO-0412"), ("K008", "0413/26")])
        self.assertEqual(self.customers("long-number.xlsx")[0]["demands"][0]["reference"],
                         "123456789012345000")
        for cell, shown in [(Cell(5551234, "000-0000"), "555-1234"), (Cell(7, "\\K00"), "K07"),
                            (Cell("12b", '"PO-"@'), "PO-12b"), (Cell(26041, "00\\/000"), "26/041"),
                            (Cell(5, '[<10]"A"0;"B"0'), "A5"), (Cell(50, '[<10]"A"0;"B"0'), "B50"),
                            (Cell(0, '"open";;"none"'), "none"),
                            (Cell(3, '"No. "General'), "No. 3")]:
            self.assertEqual(self.order("Reference", cell)["demands"][0]["reference"], shown)

    def test_clock_times_and_durations(self) -> None:
        self.assertEqual([c["time_windows"] for c in self.customers("clock-mask.xlsx")],
                         [[{"start": 8.5, "end": 12}], [{"start": 13, "end": 17}]])
        self.assertEqual([c["service_time"] for c in self.customers("iso-duration.xlsx")], [.5, .5])
        self.assertEqual(self.order("Service", Cell("P1DT90M", type="d"))["service_time"], 25.5)

    def test_the_looks_of_a_number_do_not_change_it(self) -> None:
        for code in ['#"."##0', "#\\ ##0", '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-',
                     "0.00E+00", "# ?/?", "@", ";;;", '0.0,"t"', '[>=1000]0.0," t";0" kg"']:
            with self.subTest(code):
                orders = [["Site", "Oil (kg)"], ["A", Cell(12500, code)]]
                [customer] = self.read(self.book(orders=orders), "--quantity-unit=kg")["customers"]
                self.assertEqual(customer["demands"][0]["quantity"], 12500)

    def test_a_format_that_shows_thousands(self) -> None:
        self.read(self.book(orders=[["Site", "Oil (kg)"], ["A", Cell(12500, "#,##0,")]]))
        self.assertIn("the stored ones are read", self.warnings)
        self.unreadable(self.book(orders=[["Site", "Oil ('000 L)"], ["A", Cell(12500, "#,##0,")]]),
                        "row 2, column B", "may be for either")

    def test_units_in_formats(self) -> None:
        self.unreadable(FAULTS / "unknown-unit.xlsx", "row 2, column C", '"to" is no unit')
        instance = self.read(FAULTS / "dollar-format.xlsx")
        self.assertEqual(instance["units"]["currency"], "CAD")
        self.assertEqual(instance["vehicle_types"][0]["fixed_cost"], 220)
        fleet = "vehicle,capacity,fixed cost ({})\nV,30,{}220\n"
        self.assertEqual(self.imported(fleet=fleet.format("NOK", "kr "))["units"],
                         {"currency": "NOK"})
        self.rejected('"$" cannot be converted to "EUR"', fleet=fleet.format("EUR", "$"))

    def test_hidden_columns_get_a_warning(self) -> None:
        self.customers("hidden-column.xlsx")
        self.assertIn('column D ("kerosene (L)"): hidden columns are read', self.warnings)
        self.customers("hidden-column.xlsx", "--column", "kerosene=ignore")
        self.assertNotIn("hidden columns", self.warnings)


class Words(FaultTest):
    def edited(self, name: str, table: str, old: str, new: str) -> str:
        shutil.copytree(FAULTS / name, self.folder / "edited", dirs_exist_ok=True)
        text = (FAULTS / name / f"{table}.csv").read_text("utf-8")
        self.write(f"edited/{table}.csv", text.replace(old, new))
        return "edited"

    def test_mil_has_several_readings(self) -> None:
        self.unreadable(FAULTS / "rupiah-per-mil", '("cost per distance (Rp/mil)"): "mil" may mean',
                        flags=MONTH)
        self.rejected('"mil" may mean', orders="site,oil (mil L)\nA,5\n")
        self.rejected('"mil" may mean', orders="site,product,quantity (L)\nA,oil,5 mil\n")
        instance = self.read(self.edited("rupiah-per-mil", "fleet", "/mil", "/mil laut"), *MONTH)
        self.assertEqual(instance["vehicle_types"][0]["cost_per_distance"], 210000)

    def test_miles_at_sea_get_a_warning(self) -> None:
        self.read(self.edited("per-month", "distances", "(nm)", "(miles)"), *MONTH)
        self.assertIn("this is read as a land mile", self.warnings)

    def test_the_advice_for_hours_without_colons_leads_to_daily_hours(self) -> None:
        for hours in "06.00-18.00", "6-18", "0600-1800":
            folder = self.edited("hours-with-dots", "sites", "06.00-18.00", hours)
            advice = self.hpso("import", folder, *MONTH, "-o", "-", status=2).err
            self.assertIn("(hh.mm)", advice)
            self.assertNotIn("--time-unit", advice)
            instance = self.read(folder, *MONTH, "--column", "window=window (hh.mm)")
            self.assertEqual(instance["customers"][0]["time_windows"],
                             [{"start": 24 * day + 6, "end": 24 * day + 18} for day in range(30)])

    def test_a_unit_of_time_does_not_close_a_port_in_silence(self) -> None:
        self.unreadable(FAULTS / "hours-with-dots", "(hh.mm)", flags=(*MONTH, "--time-unit=h"))
        self.read(self.edited("hours-with-dots", "sites", "06.00-18.00", "6-18"), *MONTH,
                  "--time-unit=h")
        self.assertIn("holds on the first of 30 days alone", self.warnings)

    def test_usage_per_week_or_month(self) -> None:
        for header, days in [("usage (ton/bulan)", 30), ("usage (t/month)", 30),
                             ("monthly usage", 30), ("usage per week", 7), ("weekly sales", 7)]:
            folder = self.edited("per-month", "tanks", "usage (ton/bulan)", header)
            instance = self.read(folder, *MONTH)
            [usage] = instance["customers"][0]["demands"][0]["tank"]["usage"]
            self.assertAlmostEqual(usage["rate"], 8700 / days / 24)

    def test_driving_done_counts_for_each_rule(self) -> None:
        rules = self.read(FAULTS / "driving-done")["vehicle_types"][0]["break_rules"]
        self.assertEqual([(rule["max_driving"], rule["used"]) for rule in rules],
                         [(4.5, 4), (9, 4)])
        fleet = ("vehicle,capacity,speed,break (h),max driving (h),break 2 (h),max driving 2 (h),"
                 "max work 2 (h),driving done (h),driving done 2 (h)\nV,30,50,1,4,11,9,13,2,6\n")
        rules = self.imported(fleet=fleet)["vehicle_types"][0]["break_rules"]
        self.assertEqual([rule["used"] for rule in rules], [2, 6, 6])


class Layouts(FaultTest):
    def test_the_clock_time_in_a_title_starts_the_plan(self) -> None:
        instance = self.read(FAULTS / "time-in-title.xlsx",
                             "--mapping", FAULTS / "time-in-title.ini")
        self.assertEqual(instance["units"]["time_zero"], "2027-01-04T07:00:00")
        self.assertNotIn("above the header", self.warnings)
        for title, start in [("Stand: 04.01.2027 um 7.00 Uhr", "07:00"),
                             ("4 Jan 2027 7:00 pm", "19:00"),
                             ("As of 2027-01-04T07:30", "07:30"),
                             ("4 Jan 2027 pukul 07.00", "00:00")]:
            orders = title + "\n" + self.tables["orders"]
            instance = self.imported("--time-zero=title", orders=orders)
            self.assertEqual(instance["units"]["time_zero"], f"2027-01-04T{start}:00")
        self.assertIn('"07.00" is not used', self.warnings)

    def test_two_header_rows_with_a_group_for_each_product(self) -> None:
        self.unreadable(FAULTS / "two-header-rows.xlsx",
                        'sheet "Terminal", row 3: the header has two rows', '"OPC" and "PCC"')
        names = ["Capacity", "Level", "Daily usage"]
        for upper, lower in [("Customer", ""), ("", "Customer")]:
            tanks = Sheet([[upper, "oil", "", "", "gas"], [lower, *names, *names],
                           ["A", 9, 5, 1, 9, 5, 1]])
            self.unreadable(self.book(tanks=tanks), "the header has two rows", flags=MONTH)

    def test_two_header_rows_whose_lower_one_has_more_names(self) -> None:
        tanks = [["Customer", "Silo"], ["", "Capacity", "Level", "Daily usage"], ["A", 9, 5, 1]]
        instance = self.read(self.book(tanks=tanks, orders="site,oil\nB,7"), *MONTH)
        self.assertEqual(instance["customers"][1]["demands"][0]["tank"]["level"], 5)
