"""Workbooks: their sheets, their kinds of cells, and files that are damaged or too large."""

import json

from program import ImportTest
from workbooks import Cell, Sheet, workbook_parts, zipped

MARCH_2 = 46083  # of 2026, as spreadsheets count days
HEADER = ["Customer", "Product", "Quantity"]


class WorkbookTest(ImportTest):
    def book(self, from_1904=False, **sheets):
        sheets = {name.title(): sheet for name, sheet in {**self.tables, **sheets}.items() if sheet}
        return self.write("book.xlsx", zipped(workbook_parts(sheets, from_1904)))

    def read(self, *arguments):
        run = self.hpso("import", *arguments, "-o", "-")
        self.warnings = run.err
        return json.loads(run.out)

    def customers(self, **sheets):
        return self.read(self.book(**sheets))["customers"]

    def unreadable(self, book, *phrases):
        self.refused(["import", book, "-o", "-"], *phrases)


class Sheets(WorkbookTest):
    def test_a_workbook_gives_what_its_tables_give(self):
        self.assertEqual(self.read(self.book()), self.imported())

    def test_unused_sheets_are_named(self):
        hidden = Sheet([["product"], ["tar"]], state="hidden")
        self.read(self.book(notes="Ask Ann", products=hidden))
        self.assertIn('sheet "Notes": this sheet is not used', self.warnings)
        self.assertIn('sheet "Products": this sheet is not used; to use it', self.warnings)

    def test_a_flag_names_a_sheet(self):
        expected = self.imported()
        book = self.book(orders=None, tuesday=self.tables["orders"])
        self.assertEqual(self.read(book, "--orders", "tuesday"), expected)
        self.assertEqual(self.read("--orders", "book.xlsx#Tuesday", "--sites", book,
                                   "--fleet", "fleet.csv"), expected)
        self.refused(["import", "--orders", book, "-o", "-"], "name one of the workbook's sheets")

    def test_the_output_never_replaces_the_workbook(self):
        self.refused(["import", self.book(), "--write-mapping", "book.xlsx"], "book.xlsx")
        self.assertEqual(len(self.read("book.xlsx")["customers"]), 2)

    def test_merged_cells(self):
        rows = [["Orders of the week"], [], HEADER, ["A", "oil", 5], ["", "gas", 7]]
        customers = self.customers(orders=Sheet(rows, merged=("A1:C2", "A4:A5")))
        self.assertEqual([demand["quantity"] for demand in customers[0]["demands"]], [5, 7])
        rows[4] = ["B", "gas"]
        self.unreadable(self.book(orders=Sheet(rows, merged=("C4:C5",))),
                        'sheet "Orders", row 5, column C ("Quantity"): this cell is merged')

    def test_hidden_rows_are_read_with_a_warning(self):
        rows = [HEADER, ["A", "oil", 5], ["B", "gas", 7]]
        self.assertEqual(len(self.customers(orders=Sheet(rows, hidden_rows=(3,)))), 2)
        self.assertIn("row 3: hidden rows are read", self.warnings)


class Cells(WorkbookTest):
    def quantity(self, cell, *flags):
        instance = self.read(self.book(orders=[HEADER, ["A", "oil", cell]]), *flags)
        return instance["customers"][0]["demands"][0]["quantity"]

    def test_a_stored_number_has_one_reading(self):
        for cell, value in [(1.234, 1.234), (Cell(1.5, "0.000"), 1.5), (Cell(1234.5, 3), 1234.5),
                            (0.1 + 0.2, 0.3), (Cell(12, "#,##0.00;[Red]-#,##0.00"), 12)]:
            self.assertEqual(self.quantity(cell, "--decimal-mark=comma"), value)
        self.unreadable(self.book(orders=[HEADER, ["A", "oil", "1.234"]]), "is ambiguous")

    def test_a_unit_in_the_format_counts(self):
        self.assertEqual(self.quantity(Cell(500, '0 "kg"'), "--quantity-unit=t"), .5)

    def test_formulas_give_their_saved_results(self):
        rows = [HEADER, [Cell("A", formula="Sites!A3"), "oil", Cell(5, formula="2+3")],
                ["B", "oil", 7], ["Sum", "", Cell(12, formula="SUM(C2:C3)")]]
        found = {c["id"]: c["demands"][0]["quantity"] for c in self.customers(orders=rows)}
        self.assertEqual(found, {"A": 5, "B": 7})
        for cell, cause in [(Cell(None, formula="2+3"), "holds no result for this formula"),
                            (Cell("#N/A", formula="NA()", type="e"), '"#N/A" is not a number')]:
            book = self.book(orders=[HEADER, ["A", "oil", cell]])
            self.unreadable(book, "row 2, column C", cause)

    def test_ids_keep_their_leading_zeros(self):
        sites = [["Site", "X", "Y"], ["Depot", 0, 0], ["00412", 1, 1], ["412", 2, 2]]
        orders = [HEADER, [Cell(412, "00000"), "oil", 5], [412, "oil", 7]]
        self.assertEqual([c["id"] for c in self.customers(sites=sites, orders=orders)],
                         ["00412", "412"])

    def test_dates_and_times(self):
        header = [*HEADER, "Date", "From", "To", "Service time"]
        for day, from_1904 in [(MARCH_2, False), (MARCH_2 - 1462, True)]:
            for cells in [
                [Cell(day, 14), Cell(17 / 48, 20), Cell(17 / 24, 18), Cell(1 / 96, 20)],
                ["", Cell(day + 17 / 48, 22), Cell(day + 17 / 24, "dd/mm/yy\\ hh:mm"),
                 Cell(1 / 96, "[mm]:ss")],
                [Cell(day, "[$-407]dddd, d. mmmm yyyy"), "8:30",
                 Cell("2026-03-02T17:00:00", type="d"), Cell(15, '0 "min"')],
            ]:
                instance = self.read(self.book(from_1904, orders=[header, ["A", "oil", 5, *cells]]))
                self.assertEqual(instance["units"]["time_zero"], "2026-03-02T00:00:00")
                customer = instance["customers"][0]
                self.assertEqual((customer["time_windows"], customer["service_time"]),
                                 ([{"start": 8.5, "end": 17}], .25))

    def test_a_number_that_became_a_date_is_refused(self):
        self.unreadable(self.book(orders=[HEADER, ["A", "oil", Cell(MARCH_2, 16)]]),
                        '"2026-03-02" is not a number')

    def test_texts_and_truth_values(self):
        runs = Cell("<r><t>Öl </t></r><r><t>&amp; Co</t></r><rPh><t>x</t></rPh>", type="inlineStr")
        rows = [[*HEADER, "Unsplittable", "Note"],
                ["A", runs, 5, Cell(1, type="b"), "one_x000D_\ntwo"]]
        self.assertEqual(self.customers(orders=rows), [{
            "id": "A", "note": "one\ntwo",
            "demands": [{"product": "Öl & Co", "quantity": 5, "unsplittable": True}]}])


class BadFiles(WorkbookTest):
    def test_each_gets_its_cause(self):
        parts = workbook_parts(self.tables)
        sheet = "xl/worksheets/sheet0.xml"
        for content, cause in [
            (zipped(parts)[:-40], "damaged or cut short"),
            (b"\xd0\xcf\x11\xe0" + bytes(99), "an old .xls workbook, or one with a password"),
            (zipped({"content.xml": "<document/>"}), "not an .xlsx workbook"),
            (b"customer,quantity\n", "neither a folder nor an .xlsx workbook"),
            (zipped({**parts, sheet: parts[sheet][:-9]}), f'"{sheet}" is damaged'),
            (zipped({**parts, sheet: "<!DOCTYPE a>" + parts[sheet]}), "has a document type"),
            (zipped({**parts, "xl/sharedStrings.xml": "<sst/>"}), "a text that is not there"),
        ]:
            with self.subTest(cause):
                self.unreadable(self.write("book.xlsx", content), "book.xlsx", cause)

    def test_the_unpacked_size_is_limited(self):
        parts = workbook_parts(self.tables)
        parts["xl/styles.xml"] += " " * (257 << 20)
        self.unreadable(self.write("book.xlsx", zipped(parts)), "more than 256 MiB")
