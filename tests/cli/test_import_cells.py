"""Tables as spreadsheets save them: layout, numbers, units, dates and clock times."""

from program import ImportTest

CLEAN = "customer,product,quantity\nA,Öl,1234.5\nB,gas,7\n"
EXPECTED = {"A": {"Öl": 1234.5}, "B": {"gas": 7}}


class Layout(ImportTest):
    def test_ordinary_forms_give_the_clean_result(self):
        european = CLEAN.replace(",", ";").replace("1234.5", "1.234,5")
        for form in [
            ("\ufeff" + CLEAN).encode(),
            CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
            european.encode("cp1252"),
            "sep=;\n" + european,
            CLEAN.replace(",", "|"),
            CLEAN.replace("\n", "\r").rstrip(),
            CLEAN.replace("\n", "\n\n,,\n"),
            CLEAN.replace("\n", ",,\n"),
            CLEAN.replace("customer,product,quantity", " CUSTOMER ,Product\xa0, QTY"),
            "Orders, week 9\n\n" + CLEAN,
            "Orders, week 9;;\n" + european,
            "Customer orders\nPrinted,2026-03-02\n" + CLEAN,
            "".join("," + line + "\n" for line in CLEAN.splitlines()),
            CLEAN.replace("B,", "customer,product,quantity\n---,---,---\nb ,"),
            CLEAN.replace("quantity\n", "quantity\n,,t\n"),
            CLEAN.replace("quantity", "quantity（t）").replace("7", "７"),
            CLEAN + "Total,,1241.5\n",
            'quantity,note,product,customer\n"1,234.5","two\nlines",Öl,"A"\n7,,gas,B\n',
            'quantity,note,product,customer\n1234.5,5" hose,Öl,="A"\n7,,gas,B\n',
        ]:
            with self.subTest(form):
                self.assertEqual(self.orders(orders=form), EXPECTED)

    def test_what_is_left_out_is_named(self):
        self.imported(orders="Printed,today\ncustomer,product,quantity,servce time\n"
                             "A,oil,5,1\nTotal,,5\n",
                      sites="site,type,x,y,max visits\nD,depot,0,0,2\nA,,3,4\nB,,1,1,1\n")
        for warning in ["orders.csv, row 1: this row is above the header",
                        "orders.csv, row 4: this row is a sum",
                        'column D ("servce time"): this column is not used; did you mean "service',
                        'sites.csv, row 2, column E ("max visits"): "2" does not apply',
                        'sites.csv, row 4: "B" has no orders']:
            self.assertIn(warning, self.warnings)

    def test_a_customer_may_be_called_total(self):
        orders = "customer,oil,x,y\nD,,0,0\nA,5,1,1\nTotal,7,2,2\n"
        self.assertEqual(self.orders(orders=orders, sites=None)["Total"], {"oil": 7})

    def test_cells_that_slipped(self):
        self.rejected("row 2: it has 4 cells", orders=CLEAN.replace("1234.5", "1234,5"))
        self.rejected("row 2: it has 4 cells", orders="customer,oil,gas\nA,1,030,\nB,1,2\n")
        self.rejected("row 2: a quote", orders=CLEAN.replace("Öl", '"Öl'))
        self.rejected("row 3: a quote", orders=CLEAN.replace("gas", '"gas').rstrip())

    def test_a_flag_gives_a_column_its_meaning(self):
        orders = "Kunde;Sorte;Menge (kg);Amount\nA;oil;5;99\n"
        flags = [f"--column={pair}" for pair in
                 ("kunde=customer", "Sorte=product", "Menge=quantity", "Amount=ignore")]
        self.assertEqual(self.orders(*flags, orders=orders), {"A": {"oil": 5}})
        self.assertNotIn("orders.csv", self.warnings)
        self.rejected('no table has a column "Menge"', flags=["--column", "Menge=quantity"])
        self.rejected('"size" is not ignore or one of', flags=["--column", "quantity=size"])
        self.rejected('both mean "quantity"', orders="customer,product,qty,weight\nA,oil,1,2\n")
        self.rejected('no column "quantity"', orders="customer,product\nA,oil\n")


class Numbers(ImportTest):
    def table(self, first, second="7"):
        return f"customer;product;quantity\nA;oil;{first}\nB;oil;{second}\n"

    def quantity(self, first, second="7", *flags):
        return self.orders(*flags, orders=self.table(first, second))["A"]["oil"]

    def test_spellings(self):
        for text, value in [("1,5", 1.5), ("1.234,5", 1234.5), ("1,234.5", 1234.5), ("0,125", .125),
                            ("1 234", 1234), ("1\u202f234,25", 1234.25), ("1’234.5", 1234.5),
                            ("1,23,456", 123456), ("1.5E+03", 1500), (".5", .5), ("+2", 2),
                            ("1234.567", 1234.567)]:
            self.assertEqual(self.quantity(text), value, text)

    def test_an_ambiguous_value_is_settled_by_the_file_or_a_flag(self):
        self.rejected('orders.csv, row 2, column C ("quantity"): "1.500" is ambiguous: pass '
                      "--decimal-mark point for 1.5, or --decimal-mark comma for 1500",
                      orders=self.table("1.500"))
        self.assertEqual(self.quantity("1.500", "2,5"), 1500)
        self.assertEqual(self.quantity("1.500", "2.5"), 1.5)
        self.assertEqual(self.quantity("1,500", "7", "--decimal-mark", "point"), 1500)
        self.assertEqual(self.quantity("1,500", "7", "--decimal-mark", "comma"), 1.5)
        self.rejected("is ambiguous", orders=self.table("1.500", "2,5") + "A;gas;2.5\n")

    def test_pasted_coordinates_settle_nothing(self):
        orders = "customer;lat;lon;oil\nD;7.25;112.7;\nA;7.5;112.125;1.500\n"
        self.rejected('"1.500" is ambiguous', orders=orders, sites=None)

    def test_what_is_no_number(self):
        for text in ["12,34,5", "1 2", "#N/A", "5%", "(5)", "about 5", "5k", "5-7", "719²", "nan"]:
            self.rejected(f'"{text}" is not a number', orders=self.table(text))
        self.rejected('"−5" is negative', orders=self.table("−5"))
        self.rejected("row 2, column C", "row 3, column C", orders=self.table("", "x"))

    def test_degrees(self):
        sites = "site;lat;lng\nD;7.250° S;112,750\nA;-7,1;3 W\nB;1;2\n"
        self.assertEqual([list(place["lat_lng"].values())
                          for place in self.imported(sites=sites)["locations"]],
                         [[-7.25, 112.75], [-7.1, -3], [1, 2]])
        self.rejected("from -90 to 90", sites=sites.replace("B;1", "B;112"))

    def test_units_are_converted(self):
        instance = self.imported(
            orders="customer,product,quantity,unit,service_min\nA,oil,1500,kg,30\nB,oil,2,t,2 h\n",
            sites="site,x (km),y (km)\nD,0,0\nA,3000 m,4\nB,6,8\n",
            fleet="ship,capacity [t],speed (knots),cost per mile,Cost/day,fixed cost\n"
                  "V,5,10,1.609344,240,€ 12\n")
        self.assertEqual(instance["units"],
                         {"quantity": "t", "distance": "km", "time": "h", "currency": "EUR"})
        self.assertEqual([(c["demands"][0]["quantity"], c["service_time"])
                          for c in instance["customers"]], [(1.5, .5), (2, 2)])
        self.assertEqual(instance["locations"][1]["point"], {"x": 3, "y": 4})
        vehicle = instance["vehicle_types"][0]
        for key, value in [("speed", 18.52), ("cost_per_distance", 1), ("cost_per_time", 10)]:
            self.assertAlmostEqual(vehicle[key], value)

    def test_units_that_do_not_go_together(self):
        self.rejected('"L" cannot be converted to "t"', orders="customer,oil (t),gas (L)\nA,1,2\n")
        self.rejected('column B ("compartments"): the unit is ambiguous',
                      orders="customer,oil (t),gas (kg)\nA,1,2\n")
        self.rejected("density", orders="customer,oil (L)\nA,1\n",
                      fleet="vehicle,capacity,payload (kg)\nV,10,8\n")


class Times(ImportTest):
    def table(self, start, end, more=""):
        return f"customer;oil;from;to\nA;5;{start};{end}\n{more}"

    def windows(self, *flags, **tables):
        self.instance = self.imported(*flags, **tables)
        return [(window.get("start", 0), window.get("end"))
                for window in self.instance["customers"][0]["time_windows"]]

    def test_spellings(self):
        for start, end, window in [
            ("8:30", "17:00:00", (8.5, 17)), ("12:15 AM", "12:30 p.m.", (.25, 12.5)),
            ("8am", "5 PM", (8, 17)), ("22:00", "06:00", (22, 30)), ("00:00", "24:00", (0, 24)),
            ("8:00", "", (8, None)), ("", "8:00", (0, 8)), ("4", "20.5", (4, 20.5)),
            ("1899-12-30 08:00:00", "12/30/1899 9:00 AM", (8, 9)),
            ("2026-03-02", "2026-03-03", (0, 48)), ("2026-03-02 08:00", "12:00", (8, 12)),
            ("02.03.2026 08:00", "3.3.26 9:00", (8, 33)), ("2-Mar-26", "March 3, 2026", (0, 48)),
            ("3/12/2026 1:00 PM", "3/13/2026 1:00 AM", (13, 25)),
            ("2026-03-02T08:00:00+01:00", "2026-03-02T09:00:00Z", (8, 10)),
        ]:
            self.assertEqual(self.windows(orders=self.table(start, end)), [window], start)
        self.assertEqual(self.instance["units"]["time_zero"], "2026-03-02T00:00:00+01:00")

    def test_an_ambiguous_date_is_settled_by_a_flag(self):
        orders = self.table("03/04/2026", "03/04/2026")
        self.rejected('row 2, column C ("from"): "03/04/2026" is ambiguous: pass --date-order dmy '
                      "for 2026-04-03, or --date-order mdy for 2026-03-04", orders=orders)
        for order, day in [("dmy", "2026-04-03"), ("mdy", "2026-03-04")]:
            units = self.imported("--date-order", order, orders=orders)["units"]
            self.assertEqual(units["time_zero"], day + "T00:00:00")

    def test_what_is_no_time(self):
        for start in ["03/04", "2026-02-30", "25:00", "8:60", "noon", "26-03-02"]:
            self.rejected(f'"{start}" is neither a time', orders=self.table(start, ""))
        for start in ["8.30", "0830", "46083.25"]:
            self.rejected(f'"{start}" is ambiguous', orders=self.table(start, ""))
        self.rejected("ends before it starts", orders=self.table("2026-03-03", "2026-03-01"))

    def test_a_plain_duration_beside_clock_times_needs_its_unit(self):
        orders = "customer,oil,window,service time\nA,5,8:00-9:00,30\n"
        self.rejected('column D ("service time"): the unit is ambiguous', orders=orders)
        self.assertEqual(self.windows("--time-unit", "min", orders=orders), [(480, 540)])
        self.assertEqual(self.instance["customers"][0]["service_time"], 30)
        self.assertIn('("speed"): read as per min', self.warnings)

    def test_opening_hours_recur_and_bound_an_orders_window(self):
        sites = "site,x,y,open,close,window 2\nD,0,0\nA,3,4,8:00,12:00,14:00 – 17:00\n"
        orders = self.table("2026-03-02 10:00", "2026-03-03 15:00")
        self.assertEqual(self.windows(orders=orders, sites=sites),
                         [(10, 12), (14, 17), (32, 36), (38, 39)])
        self.assertEqual(self.windows("--time-zero=2026-03-03 09:00", orders=orders, sites=sites),
                         [(0, 3), (5, 6)])
        self.assertEqual(self.windows("--days", "2", orders=self.table("", ""), sites=sites),
                         [(8, 12), (14, 17), (32, 36), (38, 41)])
        self.rejected("outside the site's", orders=self.table("12:30", "13:00"), sites=sites)

    def test_shifts(self):
        fleet = "vehicle,capacity,speed,shift\nV,9,50,06:00-14:30\n"
        self.assertEqual(self.imported(fleet=fleet)["vehicle_types"][0]["shift"],
                         {"start": 6, "end": 14.5})
        self.assertEqual([(type["id"], type["shift"]["start"]) for type in
                          self.imported("--days", "2", fleet=fleet)["vehicle_types"]],
                         [("V day 1", 6), ("V day 2", 30)])
        self.rejected('has no "speed"', fleet=fleet.replace("50", ""))
