"""VRPLIB and DIMACS files."""

import json

from program import QUICK, SAMPLES, ProgramTest

PLAIN, FLEET, PRODUCTS = ((SAMPLES / f"vrplib/{name}.vrp").read_text()
                          for name in ("plain", "fleet", "products"))
DIMACS = (SAMPLES / "dimacs/three.sd").read_text()


class Vrplib(ProgramTest):
    def read(self, text, *flags):
        return self.converted(self.write("in.vrp", text), *flags)

    def cost(self, text, *flags):
        run = self.hpso("solve", "-", *QUICK, "-o", "-", *flags, stdin=text.encode())
        return json.loads(run.out)["cost"]

    def test_distances_are_rounded_unless_told_otherwise(self):
        self.assertEqual(self.cost(PLAIN), 10 + 10 + 20 + 2 * 7)
        self.assertAlmostEqual(self.cost(PLAIN, "--rounding", "none"), 24 + 101**.5 + 401**.5)
        self.assertAlmostEqual(self.cost(PLAIN, "--rounding", "down", "--decimals", "2"), 54.06)

    def test_the_assumed_rounding_is_named_unless_it_was_chosen(self):
        self.write("in.vrp", PLAIN)
        self.assertIn("assuming distances rounded to whole numbers; to compare with results for "
                      "exact distances, pass --rounding none", self.hpso("validate", "in.vrp").err)
        self.assertEqual(self.hpso("validate", "in.vrp", "--rounding", "nearest").err, "")
        self.write("in.vrp", PLAIN.replace("EUC_2D", "EXACT_2D"))
        self.assertEqual(self.hpso("validate", "in.vrp").err, "")

    def test_a_scale_keeps_decimals(self):
        text = PLAIN.replace("EUC_2D", "FLOOR_2D\nSCALE : 100")
        self.assertAlmostEqual(self.cost(text), 54.06)
        self.refused(["solve", self.write("in.vrp", text.replace("100", "3"))], "SCALE: can be")

    def test_a_salesman_makes_one_tour(self):
        tour = ("TYPE: {}\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
                "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n99 1 1\n1 99 10\n1 10 99\n")
        windows = "TIME_WINDOW_SECTION\n1 0 50\n2 0 50\n3 0 50\n"
        for text in (tour.format("ATSP"), tour.format("TSP (after A. Nother)"),
                     tour.format("TSPTW") + windows,
                     tour.format("TSP") + "DEMAND_SECTION\n1 0\n2 0\n3 0\n"):
            self.assertEqual(self.cost(text), 12, text)

    def test_the_depot_may_be_given_by_its_coordinates(self):
        old = ("DIMENSION : {}\nBEST_KNOWN : 9\nCAPACITY : 9\nEDGE_WEIGHT_TYPE : EUC_2D\n"
               "NODE_COORD_SECTION\n{} 3 4\n{} 6 8\nDEMAND_SECTION\n{} 5\n{} 4\n"
               "DEPOT_SECTION\n{}\n-1\nEOF\n")
        for dimension, first, depot in [(3, 1, "1 2"), (3, 2, "1.0 2.0"), (2, 1, "1 2.5")]:
            instance = self.read(old.format(dimension, *[first, first + 1] * 2, depot))
            self.assertEqual([(at["id"], at["point"]["x"]) for at in instance["locations"]],
                             [("0", 1), ("1", 3), ("2", 6)])
            orders = {c["id"]: c["demands"][0]["quantity"] for c in instance["customers"]}
            self.assertEqual(orders, {"1": 5, "2": 4})

    def test_each_family_has_its_own_rounding(self):
        for kind, rounding in [("MDVRPTW", {"rounding": "ROUNDING_NEAREST", "decimals": 3}),
                               ("VRPTW", {"rounding": "ROUNDING_DOWN", "decimals": 1}),
                               ("HFVRP", {})]:
            network = self.read(FLEET.replace("MDVRPTW", kind))["networks"][0]
            self.assertEqual(network, {"id": "plane", **rounding})

    def test_a_customer_has_one_visit_unless_deliveries_are_split(self):
        def visits(*arguments):
            return self.read(*arguments)["customers"][0].get("max_visits")

        self.assertEqual(visits(PLAIN), 1)
        self.assertEqual(visits(FLEET.replace("MDVRPTW", "SDVRPTW")), 1)  # site-dependent
        self.assertIsNone(visits(PLAIN.replace("CVRP", "SDVRP")))
        self.assertIsNone(visits(PLAIN, "--split-deliveries", "yes"))

    def test_the_fleet_dialect(self):
        instance = self.read(FLEET)
        self.assertEqual(instance["vehicle_types"], [
            {"id": "V1", "count": 2, "compartments": [{"capacity": 10}], "depot": "0",
             "max_trips": 1, "shift": {"end": 500}, "max_duration": 400, "max_distance": 300,
             "fixed_cost": 7, "cost_per_distance": 1},
            {"id": "V2", "count": 1, "compartments": [{"capacity": 20}], "depot": "1",
             "load_depots": ["0", "1"], "max_trips": 3, "shift": {"start": 20, "end": 600},
             "max_duration": 400, "max_distance": 250, "fixed_cost": 9, "cost_per_distance": 1.5}])
        first, second, third = instance["customers"]
        self.assertEqual(first, {
            "id": "2", "demands": [{"product": "P1", "quantity": 4}], "service_time": 10,
            "time_windows": [{"start": 30, "end": 90}], "max_visits": 1,
            "allowed_vehicle_types": ["V1"]})
        self.assertEqual(second["release_time"], 25)
        self.assertEqual(third["demands"], [
            {"product": "P1", "quantity": 8, "unsplittable": True, "shortfall_cost": 12.5}])
        self.hpso("solve", "in.vrp", *QUICK)

    def test_a_route_limit_needs_a_vehicle_per_customer(self):
        truck = self.read(PLAIN.replace("CAPACITY", "DISTANCE : 45\nCAPACITY"))["vehicle_types"][0]
        self.assertEqual([truck[key] for key in ("count", "max_trips", "max_duration")], [3, 1, 45])

    def test_open_routes(self):
        self.assertEqual(self.cost(PLAIN.replace("CVRP", "OVRP")), 10 + 10 + 7)

    def test_a_demand_column_per_product(self):
        instance = self.read(PRODUCTS)
        self.assertEqual([[(d["product"], d["quantity"]) for d in c["demands"]]
                          for c in instance["customers"]],
                         [[("P1", 5), ("P2", 1)], [("P2", 3)], [("P1", 2.5)]])
        self.assertEqual(instance["vehicle_types"][0]["compartments"], [
            {"capacity": 10, "allowed_products": ["P1"]},
            {"capacity": 4, "allowed_products": ["P2"]}])
        shared = self.read(PRODUCTS.replace("10 4", "12"))["vehicle_types"][0]
        self.assertEqual((shared["max_payload"], len(shared["compartments"])), (12, 2))
        self.assertIn("they share it", self.hpso("validate", "in.vrp").err)

    def test_every_shape_of_matrix(self):
        full = [0, 1, 2, 4, 1, 0, 3, 5, 2, 3, 0, 6, 4, 5, 6, 0]
        for shape, numbers in [
            ("LOWER_ROW", "1 2 3 4 5 6"), ("UPPER_COL", "1 2 3 4 5 6"),
            ("UPPER_ROW", "1 2 4 3 5 6"), ("LOWER_COL", "1 2 4 3 5 6"),
            ("LOWER_DIAG_ROW", "0 1 0 2 3 0 4 5 6 0"), ("UPPER_DIAG_ROW", "0 1 2 4 0 3 5 0 6 0"),
            ("FULL_MATRIX", " ".join(str(value or 9999) for value in full)),
        ]:
            text = PRODUCTS.replace("LOWER_ROW", shape).replace("1\n2 3\n4 5 6", numbers)
            self.assertEqual(self.read(text)["networks"][0]["distances"], full, shape)

    def test_eilons_files_are_known_to_misname_their_triangle(self):
        self.write("in.vrp", "COMMENT : (Eilon et al.)\n" + PRODUCTS)
        self.assertIn("write LOWER_COL", self.hpso("validate", "in.vrp").err)

    def test_other_metrics(self):
        # From (0, 0) to (20, 1), and for GEO along the meridian to 10 degrees north.
        for metric, index, length in [("CEIL_2D", 2, 21), ("MAN_2D", 2, 21), ("MAX_2D", 2, 20),
                                      ("ATT", 2, 7), ("GEO", 1, 1114)]:
            distances = self.read(PLAIN.replace("EUC_2D", metric))["networks"][0]["distances"]
            self.assertEqual(distances[index], length, metric)

    def test_layout_does_not_matter(self):
        loose = PLAIN.replace(" : ", ":\t").replace("DIMENSION", "dimension").replace("EOF\n", "")
        loose = loose.replace("2 4\n3 6", "3 6\n\n 2\t4 ").replace("\n", "\r\n")
        self.assertEqual(self.read(loose.encode("utf-16")), self.read(PLAIN))

    def test_what_cannot_be_honoured_is_refused_by_name(self):
        for text, old, new, message in [
            (PLAIN, "EOF", "PICKUP_AND_DELIVERY_SECTION", 'line 20: "PICKUP_AND_DELIVERY_SECTION"'),
            (PLAIN, "EOF", "BACKHAUL_SECTION\n1 0\n2 0\n3 1\n4 0", "line 20: BACKHAUL_SECTION: "),
            (PLAIN, "CAPACITY", "CAPACTY", 'did you mean "CAPACITY"?'),
            (PLAIN, "CVRP", "PDTSP", 'line 3: TYPE: hpso does not know the rules of "PDTSP"'),
            (PLAIN, "EUC_2D", "XRAY1", '"XRAY1" is not supported'),
            (PLAIN, "3 6\n", "", "DEMAND_SECTION: has 3 rows, where 4 are needed"),
            (PLAIN, "3 6\n", "2 6\n", "line 15: DEMAND_SECTION: 2 is given twice"),
            (PLAIN, "3 6\n", "3 6 1\n", "node 3 has 2 values"),
            (PLAIN, "3 6\n", "3 6,5\n", 'line 15: "6,5" is not a number'),
            (PLAIN, "1 0\n2 4", "1 3\n2 4", "depot 1 has a demand"),
            (PLAIN, "1\n-1", "5\n-1", "DEPOT_SECTION: expected"),
            (PLAIN, "EOF", "EOF\nVEHICLES : 1", "there is more after EOF"),
            (PLAIN, "DIMENSION : 4", "DIMENSION : 2000000000", "DIMENSION: expected a whole"),
            (PRODUCTS, "10 4", "10 4 4", "has 3 values for 2 demand columns"),
            (PRODUCTS, "4 5 6", "4 5", "has 5 numbers, where 6 are needed"),
            (FLEET, "3 1 2\n", "3 1\n", "VEHICLES_RELOAD_DEPOT_SECTION: "),
            (FLEET, "1 3 4 5\n2 3 4 5", "1 4 5\n2 4 5", "no vehicle may serve node 3"),
        ]:
            with self.subTest(new):
                self.refused(["solve", self.write("in.vrp", text.replace(old, new))], message)


class Dimacs(ProgramTest):
    def test_deliveries_are_split_and_routes_may_pass_through_customers(self):
        instance = self.converted(self.write("three.txt", DIMACS.replace("\n", " \r\n")))
        self.assertEqual(instance["networks"], [
            {"id": "plane", "rounding": "ROUNDING_NEAREST", "shortest_paths": True}])
        self.assertEqual(instance["locations"][3], {"id": "3", "point": {"x": -10}})
        self.assertEqual(instance["customers"][1],
                         {"id": "2", "demands": [{"product": "P1", "quantity": 90}]})
        self.assertEqual(instance["vehicle_types"],
                         [{"id": "V", "compartments": [{"capacity": 100}]}])
        self.assertIn("cost 60,", self.hpso("solve", "three.txt", *QUICK).out)

    def test_a_missing_or_extra_number_shifts_nothing(self):
        for old, new, message in [
            ("60 90 50", "60 90", "line 3: this line does not fit"),
            ("60 90 50", "60 90 50 1", "line 2: this line does not fit"),
            ("-10 0\n", "", "the file ends too early"),
            ("-10 0\n", "-10 0\n1 1\n", "line 7: this line does not fit"),
            ("3 100", "3 100 2", "starts with the number of customers"),
        ]:
            self.refused(["solve", self.write("in.sd", DIMACS.replace(old, new))], message)
