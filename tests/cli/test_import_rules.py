"""The columns for a dispatcher's day, for tanks, and for the words that people read."""

from program import QUICK, ImportTest


class Places(ImportTest):
    def test_the_rules_of_an_order(self):
        orders = ("customer,product,quantity,min quantity,shortfall cost,window,late after,"
                  "lateness cost (EUR/min),finish in window,min time between visits (min),"
                  "load limit\nA,oil,9,6,2,8:00-17:00,10:30,1.5,yes,90,V=24\n")
        self.assertEqual(self.imported(orders=orders)["customers"], [{
            "id": "A", "time_windows": [{"start": 8, "end": 17}], "due_time": 10.5,
            "demands": [{"product": "oil", "quantity": 9, "min_quantity": 6, "shortfall_cost": 2}],
            "lateness_cost": 90, "finish_in_window": True, "min_time_between_visits": 1.5,
            "load_limits": [{"vehicle_type": "V", "max_weight": 24}]}])

    def test_a_least_quantity(self):
        orders = "customer,quantity,min quantity,shortfall cost\nA,10,80%,2\n"
        self.assertEqual(self.imported(orders=orders)["customers"][0]["demands"][0]["min_quantity"],
                         8)
        self.rejected('"11" is more than the quantity', orders=orders.replace("80%", "11"))
        self.imported(orders="customer,quantity,min quantity\nA,10,8\n")
        self.assertIn("the whole quantity is delivered", self.warnings)

    def test_a_due_time_is_soft_only_with_a_price(self):
        hard = self.imported(orders="customer,quantity,due\nA,5,10:00\n")["customers"][0]
        self.assertEqual(hard["time_windows"][0]["end"], 10)
        soft = self.imported(orders="customer,quantity,due,late cost (EUR/h)\nA,5,10:00,7\n")
        self.assertEqual(soft["customers"][0]["due_time"], 10)
        self.assertNotIn("time_windows", soft["customers"][0])

    def test_the_rules_of_a_site(self):
        sites = ("site,type,x,y,access time (min),access cost,load limit,finish in window\n"
                 "D,depot,0,0,,,25,yes\nA,,3,4,15,40\nB,,6,8\n")
        instance = self.imported("--detour-factor", "1.3", sites=sites)
        self.assertEqual(instance["depots"], [
            {"id": "D", "load_limits": [{"max_weight": 25}], "finish_in_window": True}])
        self.assertEqual(instance["locations"][1],
                         {"id": "A", "point": {"x": 3, "y": 4}, "access_time": .25,
                          "access_cost": 40})
        self.assertEqual(instance["networks"][0]["detour_factor"], 1.3)
        self.rejected("its orders share one", sites=sites,
                      orders="customer,quantity,access cost\nA,5,30\n")


class Vehicles(ImportTest):
    def vehicle(self, *flags, **tables):
        return self.imported(*flags, **tables)["vehicle_types"][0]

    def test_breaks(self):
        fleet = ("vehicle,capacity,speed,shift,break (min),max driving (h),driving done,"
                 "break 2,break window 2,break 3 (h),max work 3 (h)\n"
                 "V,30,50,6:00-20:00,45,4.5,1:30,0:30,11:30-13:00,11,13\n")
        self.assertEqual(self.vehicle(fleet=fleet)["break_rules"], [
            {"duration": .75, "max_driving": 4.5, "used": 1.5},
            {"duration": .5, "window": {"start": 11.5, "end": 13}},
            {"duration": 11, "max_work": 13, "used": 1.5}])
        self.imported(fleet="vehicle,capacity,speed,break (min)\nV,30,50,45\n")
        self.assertIn("this break is not used", self.warnings)

    def test_what_the_compartments_hold(self):
        expected = [{"capacity": 10, "min_load": 10, "last_product": "oil", "on_board": 4},
                    {"capacity": 20, "min_load": 5}]
        for fleet in [
            "vehicle,compartments,min load,last product,on board\nV,10+20,full;25%,oil;-,4;0\n",
            "vehicle,tank 1,tank 2,min load 1,min load 2,last product 1,on board 1\n"
            "V,10,20,10,5,oil,4\n",
        ]:
            vehicle = self.vehicle(fleet=fleet)
            self.assertEqual((vehicle["compartments"], vehicle["under_way"]), (expected, True))
        self.rejected("3 values for 2 compartments",
                      fleet="vehicle,compartments,min load\nV,10+20,1;2;3\n")
        self.rejected("must say what this cargo is", fleet="vehicle,capacity,on board\nV,10,4\n")

    def test_changeovers(self):
        table = ("from,to,time (min),cost,forbidden\nany,any,30,50,\noil,gas,,,yes\n")
        self.assertEqual(self.imported(changeovers=table)["changeovers"], [
            {"from_product": "oil", "to_product": "gas", "forbidden": True},
            {"from_product": "gas", "to_product": "oil", "time": .5, "cost": 50}])
        self.rejected("is also in changeovers.csv, row 3", changeovers=table + "OIL,gas,5,5\n")

    def test_locked_trips(self):
        table = ("vehicle,trip,customer,product,quantity,compartment\nV,2,A,oil,5,1\n"
                 "V,1,B,gas,7,2\n")
        oil = [{"product": "oil", "quantity": 5}]
        gas = [{"compartment": 1, "product": "gas", "quantity": 7}]
        self.assertEqual(self.vehicle(locked=table)["locked_trips"], [
            {"depot": "D", "loads": gas, "stops": [{"customer": "B", "deliveries": gas}]},
            {"depot": "D", "loads": oil, "stops": [{"customer": "A", "deliveries": oil}]}])
        self.assertEqual(self.vehicle(locked=table.replace("7,2", "7,2.0") + "Total,,,,12,\n"),
                         self.vehicle(locked=table))
        self.rejected('"A" has no order for "gas"', locked=table.replace("B,", "A,"))
        self.rejected('has no compartment "3"', locked=table.replace("7,2", "7,3"))
        self.rejected("locked.csv, row 2", locked=table.replace("oil,5", "oil,50"))


class Tanks(ImportTest):
    tables = {**ImportTest.tables, "orders": None,
              "tanks": "customer,product,capacity (L),level,safety stock,usage (L/day)\n"
                       "A,oil,1000,50%,100,48\n"}

    def tank(self, *flags, **tables):
        self.instance = self.imported(*flags, **tables)
        return self.instance["customers"][0]["demands"][0]["tank"]

    def test_usage_per_day(self):
        self.assertEqual(self.tank("--horizon", "7d"),
                         {"capacity": 1000, "level": 500, "safety_stock": 100,
                          "usage": [{"rate": 2}]})
        self.assertEqual(self.instance["horizon"], 168)
        self.assertIn("product oil: 500 of 1000 L in 1 tank", self.warnings)

    def test_usage_by_weekday(self):
        tanks = "customer,capacity,level,daily usage,Sat,Sun\nA,1000,500,48,24,0\n"
        friday = ["--time-zero", "2026-03-06", "--horizon", "2026-03-09"]
        self.assertEqual(self.tank(*friday, tanks=tanks)["usage"],
                         [{"rate": 2}, {"start": 24, "rate": 1}, {"start": 48},
                          {"start": 72, "rate": 2}])
        self.assertEqual(self.instance["horizon"], 96)
        self.rejected("needs the date", flags=["--horizon", "7d"], tanks=tanks)

    def test_a_day_of_23_hours_uses_its_whole_amount(self):
        usage = self.tank("--time-zero=2026-03-29", "--time-zone=Europe/Berlin", "--horizon=1d",
                          tanks="customer,capacity,level,Sunday\nA,1000,500,46\n")["usage"]
        self.assertEqual(self.instance["horizon"], 23)
        self.assertAlmostEqual(usage[0]["rate"], 2)

    def test_costs(self):
        tank = self.tank("--days=2", tanks="site,capacity,level,daily usage,refill cost,"
                                           "holding cost (EUR/L/day)\nA,90,50,24,0.5,0.48\n")
        self.assertEqual((tank["refill_cost"], tank["holding_cost"]), (.5, .02))

    def test_tanks_mix_with_orders(self):
        instance = self.imported("--horizon=2d", orders="customer,product,quantity\nA,gas,7\n")
        self.assertEqual([[("tank" in demand) for demand in customer["demands"]]
                          for customer in instance["customers"]], [[False, True]])

    def test_what_is_missing_or_wrong(self):
        tanks = self.tables["tanks"]
        self.rejected("say until when the tanks must last")
        week = ["--horizon", "7d"]
        self.rejected("what span of time", flags=week, tanks=tanks.replace("L/day", "L"))
        self.rejected("more than the tank's", flags=week, tanks=tanks.replace("50%", "1200"))
        self.rejected('column D ("level"): this cell is empty', flags=week,
                      tanks=tanks.replace("50%", ""))


class Words(ImportTest):
    tables = {
        **ImportTest.tables,
        "orders": "order no,customer,product,quantity,note\n007,A,oil,5,=call first\n"
                  "008,A,oil,2,\n1E3,A,gas,1,gate 2\n",
        "sites": "site,name,street,postcode,city,x,y,note\nD,Plant,,,,0,0\n"
                 "A,Acme Ltd,1 Mill Lane,01234,Leeds,3,4,low bridge\n",
    }

    def test_they_reach_the_instance_as_text(self):
        instance = self.imported()
        self.assertEqual((instance["locations"][1]["name"], instance["locations"][1]["address"]),
                         ("Acme Ltd", "1 Mill Lane, 01234, Leeds"))
        customer = instance["customers"][0]
        self.assertEqual(customer["note"], "low bridge; =call first; gate 2")
        self.assertEqual([demand["reference"] for demand in customer["demands"]],
                         ["007, 008", "1E3"])

    def test_they_reach_the_plans_table(self):
        self.hpso("solve", self.write("i.json", self.imported()), *QUICK, "-o", "plan.csv")
        stops = (self.folder / "plan.csv").read_text("utf-8")
        for words in ("Acme Ltd", "1 Mill Lane, 01234, Leeds", "007, 008", "low bridge"):
            self.assertIn(words, stops)
