"""Opening hours, shifts over several days, and time zones."""

from program import QUICK, ImportTest


class ClockTest(ImportTest):
    def windows(self, *flags, **tables):
        self.instance = self.imported(*flags, **tables)
        return {c["id"]: [(w.get("start", 0), w.get("end")) for w in c.get("time_windows", [])]
                for c in self.instance["customers"]}


class OpeningHours(ClockTest):
    def test_a_range_under_open_is_no_offset_from_utc(self):
        for header in ("open", "from", "window"):
            orders = f"customer,quantity,{header}\nA,5,08:00-12:00\nB,5,09:00-17:00\n"
            self.assertEqual(self.windows(orders=orders), {"A": [(8, 12)], "B": [(9, 17)]})
        self.rejected("is a range", orders="customer,quantity,close\nA,5,08:00-12:00\n")
        self.rejected("is ambiguous", orders="customer,quantity,open\nA,5,2026-03-02 03:00-05:00\n")

    def test_a_clock_of_twelve_hours(self):
        def orders(window):
            return f"customer,quantity,opening hours\nA,5,{window}\n"
        self.rejected('row 2, column C ("opening hours"): "5:00" is before the start',
                      "write 17:00 for the afternoon", orders=orders("8:00-5:00"))
        self.rejected("morning or the afternoon", orders=orders("1:00-5:00 pm"))
        for text, window in [("8:00-5:00 pm", (8, 17)), ("8:00-5:00 am", (8, 29)),
                             ("22:00-5:00", (22, 29)), ("24/7", (0, 24)), ("8h30-12h00", (8.5, 12)),
                             ("8.30-12.00 Uhr", (8.5, 12)), ("8 a.m. - 4 p.m.", (8, 16))]:
            self.assertEqual(self.windows(orders=orders(text))["A"], [window], text)

    def test_an_afternoon_without_pm(self):
        for window, warned in [("8:00-12:00; 1:00-5:00", True), ("01:00-05:00", False)]:
            self.imported(orders=f"customer,quantity,window\nA,5,{window}\n")
            self.assertEqual("or 13:00-17:00 for the afternoon" in self.warnings, warned)

    def test_what_parts_two_windows(self):
        for between in (" / ", "/", " and ", " et ", " "):
            orders = f"customer,quantity,window\nA,5,8:00-12:00{between}14:00-18:00\n"
            self.assertEqual(self.windows(orders=orders)["A"], [(8, 12), (14, 18)])

    def test_a_header_may_say_that_numbers_are_clock_times(self):
        orders = "customer,quantity,from (hh.mm),to (hhmm)\nA,5,8.30,1215\n"
        self.assertEqual(self.windows(orders=orders)["A"], [(8.5, 12.25)])


class Days(ClockTest):
    orders_by_day = "customer,quantity,date,allowed vehicles\nA,5,2026-12-22,V\nB,3,2026-12-23,\n"
    fleet = ("vehicle,capacity,speed,shift,date\nV,9,50,06:00-16:00,2026-12-22\n"
             "V,9,50,07:00-15:00,2026-12-23\n")

    def test_a_row_per_day_is_one_truck_with_a_shift_on_each(self):
        instance = self.imported(orders=self.orders_by_day, fleet=self.fleet)
        self.assertEqual([(type["id"], type["shift"]) for type in instance["vehicle_types"]],
                         [("V 2026-12-22", {"start": 6, "end": 16}),
                          ("V 2026-12-23", {"start": 31, "end": 39})])
        self.assertEqual(instance["customers"][0]["allowed_vehicle_types"],
                         ["V 2026-12-22", "V 2026-12-23"])

    def test_one_truck_cannot_work_two_shifts_at_once(self):
        self.rejected("fleet.csv, row 3", "they overlap", orders=self.orders_by_day,
                      fleet=self.fleet.replace("12-23", "12-22"))

    def test_the_date_may_come_from_the_title(self):
        orders = "Orders for Tuesday, 22.12.2026\ncustomer,quantity,window\nA,5,8:00-9:00\n"
        self.assertNotIn("time_zero", self.imported(orders=orders)["units"])
        self.assertIn("the date in the title, 2026-12-22, is not used", self.warnings)
        self.assertEqual(self.imported("--time-zero=title", orders=orders)["units"]["time_zero"],
                         "2026-12-22T00:00:00")


class Zones(ClockTest):
    sites = "site,x,y,opening hours\ndepot,0,0,\nA,10,0,08:00-12:00\nB,0,10,08:00-12:00\n"

    def test_a_local_time_stays_local(self):
        orders = "customer,quantity,date,from,to\nA,5,2026-03-02,08:00,09:00\n"
        for flags, time_zero in [([], "2026-03-02T00:00:00"),
                                 (["--time-zone", "Asia/Jakarta"], "2026-03-02T00:00:00+07:00")]:
            instance = self.imported(*flags, orders=orders)
            self.assertEqual(instance["units"]["time_zero"], time_zero)
            self.hpso("solve", self.write("i.json", instance), *QUICK, "-o", "plan.csv")
            stops = (self.folder / "plan.csv").read_text("utf-8")
            self.assertRegex(stops, "2026-03-02[ T]08:00")
            self.assertNotIn("00Z", stops)

    def test_local_hours_hold_after_the_clocks_change(self):
        with_offsets = ("customer,quantity,window start,window end\n"
                        "A,5,2026-03-28T08:00:00+01:00,2026-03-28T09:00:00+01:00\n"
                        "B,5,2026-03-30T11:00:00+02:00,2026-03-30T16:00:00+02:00\n")
        local = with_offsets.replace("+01:00", "").replace("+02:00", "")
        # Sunday has 23 hours, so Monday's noon is hour 59.
        expected = {"A": [(8, 9)], "B": [(58, 59)]}
        self.assertEqual(self.windows(orders=with_offsets, sites=self.sites), expected)
        self.assertEqual(self.windows("--time-zone=Europe/Paris", orders=local, sites=self.sites),
                         expected)
        self.assertEqual(self.instance["units"]["time_zone"], "Europe/Paris")
        self.imported(orders=local, sites=self.sites)
        self.assertIn("on 2026-03-29 the clocks change", self.warnings)

    def test_a_time_that_the_clocks_skip_or_repeat(self):
        for day, phrase in [("03-29", "skip 2026-03-29 02:30"), ("10-25", "02:30 twice")]:
            self.imported("--time-zone=Europe/Berlin",
                          orders=f"customer,quantity,date,window\nA,5,2026-{day},02:30-06:00\n")
            self.assertIn(phrase, self.warnings)

    def test_an_unknown_zone(self):
        self.rejected("--time-zone", "Europe/Berlin", flags=["--time-zone", "Europe/Berlim"])
