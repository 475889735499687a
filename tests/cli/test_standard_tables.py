"""The standard files that are plain tables: Solomon's, Cordeau's and DIMACS's of inventory."""

import json

from program import QUICK, SAMPLES, ProgramTest

SOLOMON = (SAMPLES / "solomon/three.txt").read_text()
CORDEAU = (SAMPLES / "cordeau/two-depots").read_text()
INVENTORY = (SAMPLES / "dimacs/tanks.dat").read_text()


class StandardTest(ProgramTest):
    def read(self, text, *flags):
        return self.converted(self.write("in.txt", text), *flags)

    def cost(self, text):
        run = self.hpso("solve", "-", *QUICK, "-o", "-", stdin=text.encode())
        return json.loads(run.out)["cost"]

    def assert_refused(self, text, changes):
        for old, new, message in changes:
            with self.subTest(new):
                self.assertIn(old, text)
                self.write("in.txt", text.replace(old, new))
                self.refused(["convert", "in.txt", "-"], message)


class Solomon(StandardTest):
    def test_windows_fleet_and_rounding(self):
        instance = self.read(SOLOMON)
        self.assertEqual(instance["name"], "three")
        self.assertEqual(instance["customers"][0], {
            "id": "1", "demands": [{"product": "P1", "quantity": 10}], "service_time": 5,
            "time_windows": [{"start": 50, "end": 60}], "max_visits": 1})
        self.assertEqual(instance["vehicle_types"], [{
            "id": "V", "count": 2, "compartments": [{"capacity": 30}], "max_trips": 1,
            "shift": {"end": 200}}])
        self.assertIn("rounded down to 1 decimal", self.hpso("validate", "in.txt").err)
        self.assertAlmostEqual(self.cost(SOLOMON), 14.1 + 10 + 10 + 2 * 7)

    def test_other_copies_of_the_layout(self):
        inline = SOLOMON.replace("VEHICLE\nNUMBER     CAPACITY\n  2         30",
                                 "VEHICLE NUMBER 2\nCAPACITY 30").replace("CUSTOMER\n", "")
        from_one = SOLOMON
        for node in (3, 2, 1, 0):
            from_one = from_one.replace(f"\n    {node} ", f"\n    {node + 1} ")
        for text in (inline, from_one, SOLOMON.replace("\n", "\r\n").encode("utf-16")):
            self.assertEqual(self.read(text), self.read(SOLOMON))
        self.assertEqual(self.read(SOLOMON.replace("three", "101"))["name"], "101")

    def test_errors(self):
        self.assert_refused(SOLOMON, [
            ("60          5", "60", "line 11: expected 7 numbers"),
            ("    2      10", "    4      10", "line 12: expected node 2, found 4"),
            (SOLOMON, "customer,xcoord,ycoord\nA,1,2\n", "`hpso import` makes an instance"),
            ("  2         30", "  30", "the NUMBER and the CAPACITY"),
            ("0          0        200", "5          0        200", "the depot comes first"),
        ])


class Cordeau(StandardTest):
    def test_a_fleet_at_each_depot(self):
        instance = self.read(CORDEAU)
        self.assertEqual(instance["vehicle_types"], [
            {"id": "V1", "count": 1, "compartments": [{"capacity": 20}], "depot": "4",
             "max_trips": 1},
            {"id": "V2", "count": 1, "compartments": [{"capacity": 30}], "depot": "5",
             "max_trips": 1, "max_duration": 50}])
        self.assertEqual(instance["customers"][0], {
            "id": "1", "demands": [{"product": "P1", "quantity": 10}], "service_time": 2,
            "max_visits": 1})
        self.assertEqual(self.cost(CORDEAU), 3 + 4 + 5 + 2 * 4)

    def test_vehicle_types_barred_from_sites_and_windows(self):
        instance = self.read("7 2 1 3\n0 10\n0 20\n0 30\n0 0 0 0 0 0 0 5 900\n"
                             "1 3 4 6 7 1 2 1 2 30 40\n")
        [customer] = instance["customers"]
        self.assertEqual(customer["allowed_vehicle_types"], ["V2", "V3"])
        self.assertEqual(customer["time_windows"], [{"start": 30, "end": 40}])
        self.assertEqual([(kind["depot"], kind["shift"]) for kind in instance["vehicle_types"]],
                         [("0", {"start": 5, "end": 900})] * 3)

    def test_errors(self):
        self.assert_refused(CORDEAU, [
            ("2 1 3 2", "1 1 3 2", "Cordeau's periodic files (type 1)"),
            ("2 1 3 2", "2 1 4 2", "calls for 9 lines, but the file has 8"),
            ("25 1 2 1 2", "25 1 2 1", "line 6: expected a node's number"),
            ("25 1 2 1 2", "25 2 1 3", "a frequency above 1"),
            ("25 1 2 1 2", "25 1 1 4", "combination 4 does not name one of the 2 depots"),
            ("5 100 0 0 0", "5 100 0 0 1", "this is a depot"),
        ])


class Inventory(StandardTest):
    def test_a_vehicle_type_for_each_day(self):
        instance = self.read(INVENTORY)
        self.assertEqual(instance["horizon"], 3)
        self.assertEqual(instance["customers"][1], {
            "id": "2", "min_time_between_visits": 1, "demands": [{"product": "P1", "tank": {
                "capacity": 60, "level": 45, "safety_stock": 5, "usage": [{"rate": 20}],
                "holding_cost": 0.02}}]})
        self.assertEqual(instance["vehicle_types"][2], {
            "id": "day-3", "count": 2, "compartments": [{"capacity": 40}], "max_trips": 1,
            "shift": {"start": 2, "end": 2}})
        self.assertEqual(instance["networks"], [
            {"id": "plane", "rounding": "ROUNDING_NEAREST", "durations": [0] * 9}])

    def test_a_plans_cost_and_the_offset_make_the_challenges_cost(self):
        # One trip on day 2 brings 20 to each. At the ends of the days, the depot then holds 130,
        # 120 and 150, the first customer 0, 10 and 0, and the second 25, 25 and 5.
        challenge = 20 + 0.03 * 400 + 0.02 * 10 + 0.05 * 55
        cargo = [{"product": "P1", "quantity": 20}]
        times = {"arrival": 1, "service_start": 1, "departure": 1}
        self.write("plan.json", {"routes": [{
            "vehicle_type": "day-2", "start_time": 1, "end_time": 1, "trips": [{
                "depot": "0", "load_start": 1, "departure": 1,
                "loads": [{"product": "P1", "quantity": 40}],
                "stops": [{"customer": name, "deliveries": cargo, **times} for name in "12"]}]}]})
        run = self.hpso("check", self.write("in.dat", INVENTORY), "plan.json", "-o", "-", status=1)
        offset = float(run.err.split("cost plus ")[1].split(",")[0])
        self.assertAlmostEqual(json.loads(run.out)["cost"] + offset, challenge)

    def test_the_first_files_have_one_vehicle_and_count_from_one(self):
        older = "3 3 40\n1 0 0 100 30 .03\n2 3 4 10 30 0 10 .02\n3 6 8 45 60 5 20 .05\n"
        self.assertEqual(self.read(older), self.read(INVENTORY.replace("40\t2", "40\t1")))

    def test_errors(self):
        self.assert_refused(INVENTORY, [
            ("3\t3\t40", "4\t3\t40", "calls for 4 nodes, the depot included, but the file has 3"),
            ("3\t3\t40", "3\t0\t40", "line 1: a DIMACS inventory file starts with"),
            ("\t0.05", "", "line 4: expected 8 numbers"),
            ("100\t30", "20\t20", "line 2: the depot could run out on day 2"),
        ])
        self.refused(["solve", self.write("in.dat", INVENTORY), "--split-deliveries", "no"],
                     "a visit a day")
