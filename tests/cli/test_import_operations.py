"""The columns for names, promises, overtime, berths, production and traffic."""

from typing import Any

from program import ImportTest

DATED = ("--time-zero", "2026-03-06")  # a Friday
FLEET = "vehicle,count,capacity,speed,vehicle names\nV,2,30,50,AB 1; AB 2\nW,2,30,50,\n"


def spans(windows: Any) -> list[tuple[float, float]]:
    return [(window.get("start", 0), window.get("end")) for window in windows]


class Vehicles(ImportTest):
    def vehicle(self, columns: str, cells: str, *flags: str) -> Any:
        fleet = f"vehicle,capacity,speed (km/h),{columns}\nV,30,50,{cells}\n"
        return self.imported(*flags, fleet=fleet)["vehicle_types"][-1]

    def test_names_give_the_count(self) -> None:
        vehicle = self.vehicle("plates", "AB 1; AB 2")
        self.assertEqual((vehicle["count"], vehicle["vehicle_names"]), (2, ["AB 1", "AB 2"]))
        self.vehicle("plates,count", "AB 1; AB 2,1")
        self.assertIn('the count is 1, so "AB 2" is not used', self.warnings)

    def test_prices_and_speeds(self) -> None:
        vehicle = self.vehicle("return cost,ballast speed (km/h),empty cost (EUR/km)", "2,60,0.8")
        self.assertEqual([vehicle[key] for key in ("return_cost", "empty_speed",
                                                   "empty_cost_per_distance")], [2, 60, .8])
        self.assertEqual(self.vehicle("out of service", "yes")["count"], 0)

    def test_overtime_by_length_and_on_each_shifts_clock(self) -> None:
        vehicle = self.vehicle("shift,overtime after (h),overtime cost (EUR/h),overtime from 2,"
                               "overtime cost 2 (EUR/h)", "20:00-06:00,8,15,02:00,25", "--days=2")
        self.assertEqual(vehicle["overtime"],
                         [{"duration": 8, "cost": 15}, {"time": 50, "cost": 25}])
        self.assertIn("overtime after 8 h, overtime from day 3 02:00", self.warnings)
        self.vehicle("overtime after (h)", "8")
        self.assertIn('no "overtime cost" gives its price', self.warnings)
        self.rejected("may be a length or a clock time",
                      fleet="vehicle,capacity,overtime after,overtime cost\nV,30,9:00,5\n")

    def test_a_break_for_long_routes(self) -> None:
        vehicle = self.vehicle("break (h),break window,if longer than (h)", "0.5,11:00-13:00,6")
        self.assertEqual(vehicle["break_rules"], [
            {"duration": .5, "window": {"start": 11, "end": 13}, "if_longer_than": 6}])


class Customers(ImportTest):
    tables = {**ImportTest.tables, "fleet": FLEET}

    def test_allowed_vehicles_may_be_types_or_names(self) -> None:
        orders = "site,oil,allowed vehicles,all or nothing\nA,5,W,yes\nB,7,ab 2; W,\n"
        first, second = self.imported(orders=orders)["customers"]
        self.assertEqual((first["allowed_vehicle_types"], first["all_or_nothing"]), (["W"], True))
        self.assertEqual(second["allowed_vehicles"], ["AB 2", "W 1", "W 2"])
        self.assertNotIn("allowed_vehicle_types", second)
        self.rejected('row 2, column C ("allowed vehicles"): "W 3" is not in the fleet',
                      orders="site,oil,allowed vehicles\nA,5,W 3\n")

    def test_promises_and_their_prices(self) -> None:
        promises = "customer,vehicle,time,weight\na,ab 2,08:30,\nB,W 2,,2.5\n"
        baseline = self.imported("--vehicle-change-cost=50", "--time-change-cost=20",
                                 "--time-tolerance=15min", promises=promises)["baseline"]
        self.assertEqual(baseline, {
            "promises": [{"customer": "A", "vehicle": "AB 2", "time": 8.5},
                         {"customer": "B", "vehicle": "W 2", "weight": 2.5}],
            "vehicle_change_cost": 50, "time_change_cost": 20, "time_tolerance": .25})
        self.assertIn("2 promises: another vehicle costs 50", self.warnings)
        self.imported(promises=promises)
        self.assertIn("may be broken for free", self.warnings)
        self.rejected('row 2, column B ("vehicle"): "W" is a type of several vehicles',
                      promises="customer,vehicle\nA,W\n")

    def test_a_promise_finds_the_day_of_its_order_and_vehicle(self) -> None:
        instance = self.imported(
            orders="site,oil,date\nA,5,2026-03-06\nA,7,2026-03-07\n",
            fleet="vehicle,capacity,speed,shift\nV,30,50,06:00-18:00\n",
            promises="customer,vehicle,date,time\nA,V,2026-03-07,09:00\n")
        self.assertEqual(instance["baseline"]["promises"],
                         [{"customer": "A #2", "vehicle": "V 2026-03-07", "time": 33}])


class Sites(ImportTest):
    @staticmethod
    def sites(columns: str, cells: str) -> str:
        return f"site,type,x,y,{columns}\nD,depot,0,0,{cells}\nA,,3,4\nB,,6,8\n"

    def test_berths_bookings_and_daylight(self) -> None:
        sites = self.sites("berths,bookings,daylight", "2,2026-03-01 08:00-12:00; "
                           "2026-03-06 08:00-12:00; 10:00-14:00,06:00-18:00")
        depot = self.imported(*DATED, sites=sites)["locations"][0]
        self.assertEqual((depot["berths"], spans(depot["bookings"])), (2, [(8, 12), (10, 14)]))
        # A ship may have to leave after the last day.
        self.assertEqual(spans(depot["departure_windows"]),
                         [(24 * day + 6, 24 * day + 18) for day in range(8)])
        self.assertIn("site D: 2 berths, 2 bookings, 8 departure windows", self.warnings)
        self.rejected("this has a date, but the plan has none", sites=sites)

    def test_production(self) -> None:
        sites = self.sites("stock (t),production (t/day),silo capacity (t),lost production cost,"
                           "production stop",
                           "oil=50; gas=9,oil=48,oil=80,3,2026-03-07 06:00-18:00")
        instance = self.imported(*DATED, "--horizon=3d", sites=sites)
        self.assertEqual(instance["depots"][0]["stock"], [
            {"product": "oil", "quantity": 50, "capacity": 80, "lost_production_cost": 3,
             "production": [{"rate": 2}, {"start": 30}, {"start": 42, "rate": 2}]},
            {"product": "gas", "quantity": 9}])
        self.assertEqual(instance["horizon"], 72)
        self.assertIn("makes 0 to 48 t/d of oil, and has 50 t of 80 t", self.warnings)
        self.rejected("say until when lost production counts", flags=DATED, sites=sites)

    def test_production_that_is_not_clear(self) -> None:
        for columns, cells, cause in [("stock,production", "oil=5,oil=4", "what span of time"),
                                      ("stock,daily production", "oil=5; gas=5,4", "no product"),
                                      ("daily production", "oil=4", 'amount under "stock"')]:
            self.rejected("sites.csv, row 2", cause, sites=self.sites(columns, cells))


class Traffic(ImportTest):
    def periods(self, traffic: str, *flags: str) -> Any:
        periods = self.imported(*flags, traffic=traffic)["networks"][0]["periods"]
        return [(period.get("start", 0), period.get("factor", 1)) for period in periods]

    def test_rush_hours_recur(self) -> None:
        first_day = [(7, 1.4), (9, 1), (16, 1.25), (18, 1), (31, 1.4)]
        for traffic in ["hours,factor\n07:00-09:00,1.4\n16:00-18:00,1.25\n",
                        "from,to,extra time\n16:00,18:00,25%\n07:00,09:00,+40%\n"]:
            self.assertEqual(self.periods(traffic)[:5], first_day)
        self.assertIn("travel takes 1.25 to 1.4 times as long, first from 07:00", self.warnings)

    def test_weekdays_dates_and_nights(self) -> None:
        traffic = "hours,weekdays,date,factor\n07:00-09:00,Mon-Fri,,1.5\n,,2026-03-07,2\n"
        self.assertEqual(self.periods(traffic, *DATED)[:5],
                         [(7, 1.5), (9, 1), (24, 2), (48, 1), (79, 1.5)])
        self.assertEqual(self.periods("hours,factor\n22:00-05:00,0.8\n")[:3],
                         [(0, .8), (5, 1), (22, .8)])

    def test_what_has_two_readings(self) -> None:
        self.rejected("not a plain number such as 1.4", traffic="hours,factor\n07:00-09:00,40%\n")
        self.rejected("not a share such as 40%", traffic="hours,extra time\n07:00-09:00,20\n")
        self.rejected("row 3: these hours overlap those in traffic.csv, row 2",
                      traffic="hours,factor\n07:00-09:00,2\n08:00-10:00,3\n")
