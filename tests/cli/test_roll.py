"""`hpso roll`."""

import re
import shlex
import shutil
from typing import Any

from program import QUICK, ROOT, ProgramTest, load

SITES = ("site,type,x (km),y (km),opening hours,service time (h),stock (t)\n"
         "D,depot,0,0,,1,oil=100\nA,,100,0,06:00-20:00,1,\nB,,200,0,06:00-20:00,1,\n")
ORDERS = "order number,customer,product,quantity (t)\n1,A,oil,10\n2,B,oil,20\n"
FLEET = "vehicle,capacity (t),speed (km/h),shift,max trips,fixed cost\nV,30,50,06:00-18:00,2,90\n"
TANKS = "site,product,capacity (t),level (t),usage (t/day)\nB,oil,100,80,24\n"


class RollTest(ProgramTest):
    """V loads at 06:00, serves A from 09:00 and B from 12:00, and is home at 17:00."""

    def tables(self, folder: str, **tables: str) -> str:
        shutil.rmtree(self.folder / folder, ignore_errors=True)
        (self.folder / folder).mkdir()
        for name, content in tables.items():
            self.write(f"{folder}/{name}.csv", content)
        return folder

    def plan(self, *flags: str, **tables: str) -> None:
        tables = {"sites": SITES, "orders": ORDERS, "fleet": FLEET, **tables}
        self.hpso("import", self.tables("first", **tables), "--time-zero=2026-03-02", *flags,
                  "-o", "day.json")
        kind = load(self.folder / "day.json")["vehicle_types"][0]
        sketch = {"routes": [{"vehicle_type": kind["id"], "trips": [{"load_start": 6, "stops": [
            {"customer": name, "service_start": start,
             "deliveries": [{"product": "oil", "quantity": quantity}]}
            for name, start, quantity in (("A", 9, 10), ("B", 12, 20))]}]}]}
        self.hpso("evaluate", "day.json", self.write("sketch.json", sketch), "-o", "plan.json")

    def arguments(self, time: str, flags: tuple[str, ...], tables: dict[str, str]) -> list[str]:
        today = [self.tables("today", **tables)] if tables else []
        return ["roll", "day.json", "plan.json", *today, "--at", f"2026-03-{time}", *flags,
                "-o", "now.json", "--rest", "rest.json"]

    def roll(self, time: str, *flags: str, **tables: str) -> Any:
        self.run_ = self.hpso(*self.arguments(time, flags, tables))
        self.rest = load(self.folder / "rest.json")
        return load(self.folder / "now.json")

    def advanced(self, time: str) -> Any:
        self.hpso("advance", "day.json", "plan.json", "--at", f"2026-03-{time}", "-o", "a.json")
        return load(self.folder / "a.json")

    def replan(self) -> None:
        """Makes the rolled instance yesterday's."""
        self.hpso("solve", "now.json", "--initial", "rest.json", "-o", "plan.json", *QUICK)
        (self.folder / "now.json").replace(self.folder / "day.json")

    def rejected(self, time: str, *phrases: str, **tables: str) -> None:
        self.refused(self.arguments(time, (), tables), *phrases)


def open_orders(instance: Any) -> dict[str, float]:
    return {customer["id"]: demand["quantity"] for customer in instance["customers"]
            for demand in customer["demands"] if demand.get("quantity")}


class Orders(RollTest):
    def setUp(self) -> None:
        super().setUp()
        self.plan()

    def test_tables_that_say_nothing_new_only_advance(self) -> None:
        sites = SITES.replace("oil=100", "")
        self.assertEqual(self.roll("02 10:30", sites=sites, orders=ORDERS, fleet=FLEET),
                         self.advanced("02 10:30"))
        self.assertIn("Valid, complete", self.hpso("check", "now.json", "rest.json").out)

    def test_new_changed_and_cancelled_orders(self) -> None:
        orders = "order number,site,product,quantity (kg)\n3,A,oil,4000\n2,B,oil,15000\n"
        instance = self.roll("02 10:30", orders=orders)
        self.assertEqual(open_orders(instance), {"B": 15, "A #2": 4})
        self.assertEqual(instance["customers"][2]["service_time"], 1)
        self.assertIn("new: 4 t of oil for A\n  changed: oil for B, 15 t", self.run_.out)
        self.assertIn("this order may come at any time", self.run_.err)
        self.assertEqual(open_orders(self.roll("02 10:30", orders=ORDERS.replace("20", "0"))), {})

    def test_an_order_is_not_delivered_twice_on_later_days(self) -> None:
        self.roll("02 10:30", orders=ORDERS)
        self.replan()
        self.assertEqual(open_orders(self.roll("03 05:00", orders=ORDERS, sites=SITES)), {})
        self.assertIn("row 2: this order was delivered or cancelled earlier", self.run_.err)

    def test_orders_without_numbers(self) -> None:
        instance = self.roll("03 05:00", sites=SITES, orders="site,oil (t)\nA,10\nB,6\n")
        self.assertEqual(open_orders(instance), {"B #2": 6})
        self.assertEqual(instance["customers"][2]["time_windows"], [{"start": 30, "end": 44}])
        self.assertIn('row 2: this is read as the order that "A" has got already', self.run_.err)
        instance = self.roll("03 05:00", orders="site,oil (t),date\nA,10,2026-03-03\n")
        self.assertEqual(open_orders(instance), {"A #2": 10})

    def test_a_new_site(self) -> None:
        orders = "site,oil (t),x (km),y (km)\nC,5,0,50\n"
        self.assertEqual(self.roll("02 10:30", orders=orders)["locations"][3],
                         {"id": "C", "point": {"y": 50}})
        self.rejected("02 10:30", 'orders.csv, row 2, column A ("site"): "C" has no coordinates',
                      orders="site,oil (t)\nC,5\n")
        distances = "km,D,A,B\nD,0,100,200\nA,,0,100\nB,,,0\n"
        self.plan(distances=distances)
        self.rejected("02 10:30", '"C" is a new site; give the distances', orders=orders)
        more = distances + "C,50,60,70\n"
        network = self.roll("02 10:30", orders=orders, distances=more)["networks"][0]
        self.assertEqual(network["distances"][12:], [50, 60, 70, 0])


class Vehicles(RollTest):
    def vehicle(self, time: str, fleet: str) -> Any:
        return self.roll(time, fleet=fleet)["vehicle_types"][-1]

    def test_a_late_vehicle_keeps_its_place_and_cargo(self) -> None:
        self.plan()
        planned = self.advanced("02 10:30")["vehicle_types"][0]
        for fleet in "vehicle,delay (min)\nV,45\n", "vehicle,available from\nv,12:45\n":
            self.assertEqual(self.vehicle("02 10:30", fleet),
                             {**planned, "shift": {"start": 12.75, "end": 18}})
        self.assertIn("V is free at B from 2026-03-02 12:45", self.run_.out)

    def test_a_place_and_cargo_count_with_a_time(self) -> None:
        self.plan()
        columns = "vehicle,start location,on board (t),available from\n"
        vehicle = self.vehicle("02 10:30", columns + "V,A,18,11:00\n")
        self.assertEqual((vehicle["start_location"], vehicle["shift"]["start"]), ("A", 11))
        self.assertEqual(vehicle["compartments"][0]["on_board"], 18)
        self.assertEqual(self.vehicle("02 10:30", columns + "V,A,18,\n"),
                         self.advanced("02 10:30")["vehicle_types"][0])
        self.assertIn('"V" is where the plan has it', self.run_.err)

    def test_a_vehicle_breaks_down_and_is_mended(self) -> None:
        self.plan(fleet=FLEET + "W,30,50,06:00-22:00,2,90\n")
        for fleet in "vehicle,count\nV,0\n", "vehicle,out of service\nV,yes\n":
            self.assertEqual(self.roll("02 10:30", fleet=fleet)["vehicle_types"][0]["count"], 0)
            self.assertNotIn("routes", self.rest)
        self.replan()
        instance = self.roll("02 11:00", fleet="vehicle,out of service\nV,no\n")
        self.assertEqual(instance["vehicle_types"][0]["count"], 1)

    def test_one_of_several_equal_vehicles(self) -> None:
        fleet = "vehicle,count,capacity (t),speed (km/h)\nV,3,30,50\n"
        self.plan(fleet=fleet, orders="site,oil (t),allowed vehicles\nA,10,V\nB,20,V\n")
        instance = self.roll("02 05:00", fleet="vehicle,available from\nV 1,06:30\n")
        shared, own = instance["vehicle_types"]
        self.assertEqual((shared["count"], shared["vehicle_names"]), (2, ["V 2", "V 3"]))
        self.assertEqual((own["vehicle_names"], own["shift"]), (["V 1"], {"start": 6.5}))
        self.assertEqual(self.rest["routes"][0]["vehicle_type"], own["id"])
        self.assertEqual(instance["customers"][0]["allowed_vehicle_types"], ["V", own["id"]])
        self.assertEqual(self.roll("02 10:30", fleet=fleet), self.advanced("02 10:30"))
        more = self.roll("02 10:30", fleet=fleet.replace("V,3", "V,5"))["vehicle_types"]
        self.assertEqual([kind.get("count", 1) for kind in more], [4, 1])

    def test_each_day_brings_its_shift_and_old_ones_go(self) -> None:
        self.plan()
        for day in range(3, 7):
            instance = self.roll(f"0{day} 05:00", fleet=FLEET)
            self.replan()
        self.assertEqual([kind["id"] for kind in instance["vehicle_types"]],
                         ["V 2026-03-05", "V 2026-03-06"])
        self.assertEqual(instance["vehicle_types"][1], {
            "id": "V 2026-03-06", "compartments": [{"capacity": 30}], "speed": 50, "max_trips": 2,
            "shift": {"start": 102, "end": 114}, "fixed_cost": 90})
        self.assertEqual(len(instance["customers"]), 2)
        self.hpso("roll", "day.json", "plan.json", "--at", "2026-04-06 05:00", "-o", "now.json")
        self.assertNotIn("customers", load(self.folder / "now.json"))

    def test_an_unknown_vehicle(self) -> None:
        self.plan()
        self.rejected("02 10:30", 'fleet.csv, row 2, column A ("vehicle"): "X" is not in the fleet',
                      fleet="vehicle,delay (h)\nX,1\n")
        self.assertNotIn("now.json", self.files())


class TanksAndSites(RollTest):
    def setUp(self) -> None:
        super().setUp()
        self.plan("--horizon=3d", orders="site,oil (t)\nA,10\n",
                  tanks=TANKS.replace("80", "70"))

    def test_a_reading_replaces_the_level_and_the_horizon_counts_from_now(self) -> None:
        instance = self.roll("03 05:00", "--horizon=3d", tanks="site,level\nB,0%\n", sites=SITES)
        tank = instance["customers"][1]["demands"][0]["tank"]
        self.assertEqual(tank, {"capacity": 100, "usage": [{"start": 29, "rate": 1}]})
        self.assertEqual(instance["horizon"], 29 + 72)
        self.assertEqual([window["end"] for window in instance["customers"][1]["time_windows"]],
                         [44, 68, 92, 116])
        self.assertIn("tank of oil at B: 0 t, where the plan has 61 t", self.run_.out)
        self.assertIn("stock of oil at D: 100 t, where the plan has 70 t", self.run_.out)

    def test_usage_counts_from_now(self) -> None:
        instance = self.roll("03 05:00", tanks="site,usage (t/day)\nB,48\n")
        tank = instance["customers"][1]["demands"][0]["tank"]
        self.assertEqual((tank["level"], tank["usage"]), (61, [{"start": 29, "rate": 2}]))

    def test_readings_that_may_not_hold(self) -> None:
        self.roll("02 12:30", tanks="Read on 2026-03-02 07:00\nsite,level (t)\nB,60\n")
        self.assertIn('a vehicle at work at "B" until 2026-03-02 13:00', self.run_.err)
        self.assertIn("2026-03-02 07:00, is not used; the levels are taken to hold", self.run_.err)
        self.rejected("03 05:00", 'tanks.csv, row 2: "A" has no further tank for "oil"',
                      tanks="site,level (t)\nA,60\n")
        self.rejected("06 05:00", "the horizon, 2026-03-05 00:00, has passed")


class Manual(ProgramTest):
    def test_five_mornings_of_the_cement_example(self) -> None:
        guide = (ROOT / "docs/tanks.md").read_text("utf-8").partition("## Rolling")[2]
        first, morning = (block.replace("\\\n", "").splitlines()
                          for block in re.findall(r"```sh\n(.*?)```", guide, re.DOTALL))
        shutil.copytree(ROOT / "examples/csv", self.folder / "examples/csv")

        def run(lines: list[str], day: int = 2) -> str:
            for line in lines:
                line = line.replace("2026-03-02", f"2026-03-0{day}")
                line = line.replace("--time-limit 10", "--iterations 1200 --threads 1")
                out = self.hpso(*shlex.split(line, comments=True)[1:]).out
            return out

        run(first)
        for day in range(2, 7):
            self.assertIn("Total", run(morning, day))
            now = load(self.folder / "today.json")
            self.assertEqual(now["horizon"], 24 * (day + 29) + 7)
            orders = [demand for customer in now["customers"] for demand in customer["demands"]
                      if demand.get("reference") == "2026-117"]
            self.assertEqual(len(orders), 1)
            self.assertIn("Valid, complete", self.hpso("check", "today.json", "new-plan.json").out)
            plan = load(self.folder / "new-plan.json")
            self.assertNotIn("V1", [route["vehicle_type"] for route in plan["routes"]])
            if day > 2:
                self.assertLessEqual(len(plan.get("broken_promises", [])),
                                     len(now["baseline"]["promises"]) / 2)
            (self.folder / "today.json").replace(self.folder / "yesterday.json")
            (self.folder / "new-plan.json").replace(self.folder / "plan.json")
            (self.folder / "examples/csv/cement-morning/fleet.csv").unlink(missing_ok=True)
