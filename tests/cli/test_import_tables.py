"""What the orders, sites, fleet, products and distances become."""

import shutil

from program import CEMENT, QUICK, ROOT, ImportTest, load

EXAMPLES = ROOT / "examples/csv"


class Examples(ImportTest):
    def test_the_cement_tables_are_the_cement_case(self):
        run = self.hpso("import", EXAMPLES / "cement", "--name", "cement-v4", "-o", "cement.json")
        expected = load(CEMENT)
        expected["networks"][0]["id"] = "main"
        expected["vehicle_types"][0]["count"] = 1
        self.assertEqual(load(self.folder / "cement.json"), expected)
        self.assertIn("product PCC: 4886 t ordered", run.out)
        self.assertEqual(run.err, "")

    def test_the_fuel_tables_can_be_planned(self):
        self.assertEqual(self.hpso("import", EXAMPLES / "fuel", "-o", "fuel.pb").err, "")
        self.assertIn("2026-03-14", self.hpso("solve", "fuel.pb", *QUICK).out)

    def test_a_folders_other_tables_are_named(self):
        shutil.copytree(EXAMPLES / "cement", self.folder / "week")
        (self.folder / "week/sites.csv").rename(self.folder / "week/site.csv")
        (self.folder / "week/fleet.csv").rename(self.folder / "week/Fleet.CSV")
        self.assertIn("site.csv: this file is not used", self.hpso("import", "week", "-o", "-").err)
        self.refused(["import", ".", "-o", "-"], "--orders FILE", "--fleet FILE")


class Orders(ImportTest):
    def test_a_column_per_product(self):
        orders = ("No,City,Demand PCC,Cement (white),95,Phone,Contact,Total\n"
                  "1,A,5,,1,555,Ann,6\n2,B,-,7,0,556,,7\n")
        self.assertEqual(self.orders(orders=orders),
                         {"A": {"PCC": 5, "95": 1}, "B": {"Cement (white)": 7}})
        for header in ("No", "Phone", "Contact", "Total"):
            self.assertIn(f'("{header}"): this column is not used', self.warnings)

    def test_a_products_table_says_which_columns_are_products(self):
        self.assertEqual(self.orders(orders="site,X,Zone\nA,5,3\n", products="product\nX\n"),
                         {"A": {"X": 5}})

    def test_the_customers_column_stays_theirs_whatever_else_has_its_name(self):
        self.assertEqual(self.orders(orders="site,oil\nA,5\n", products="product\nsite\noil\n"),
                         {"A": {"oil": 5}})
        self.rejected('"id" has no coordinates', orders="id,A,oil\nid,,5\nA,0,5\n")

    def test_the_papers_table_with_its_distances(self):
        instance = self.imported(sites=None, fleet="Ship\tCompartment Capacity (Ton)\t\n"
                                                   "\t1\t2\nV2\t5200\t0\nV3\t4000\t3500\n",
                                 orders="City\tDemand (Ton)\t\tDistance (Nautical Mile)\t\t\n"
                                        "\tPCC\tOPC\tC1\tC2\tC3\nC1\t0\t0\t0\t744\t432\n"
                                        "C2\t719\t279\t744\t0\t369\nC3\t811\t0\t432\t369\t0\n")
        self.assertEqual(instance["units"], {"quantity": "t", "distance": "nmi"})
        self.assertEqual(instance["products"], [{"id": "PCC"}, {"id": "OPC"}])
        self.assertEqual(instance["depots"], [{"id": "C1"}])
        self.assertEqual(instance["networks"][0]["distances"],
                         [0, 744, 432, 744, 0, 369, 432, 369, 0])
        self.assertEqual([len(type["compartments"]) for type in instance["vehicle_types"]], [1, 2])

    def test_repeated_orders_are_added_up_or_kept_apart(self):
        orders = ("customer,product,quantity,window,unsplittable\nA,oil,1\na,OIL,2\nA,gas,3\n"
                  "A,oil,4,8:00-9:00\nB,oil,5,,yes\nB,oil,6,,TRUE\n")
        self.assertEqual(self.orders(orders=orders), {
            "A": {"oil": 3, "gas": 3}, "A #2": {"oil": 4}, "B": {"oil": 5}, "B #2": {"oil": 6}})
        self.assertIn("row 3: ", self.warnings)

    def test_every_rule_of_an_order(self):
        orders = ("customer,site,product,quantity,min drop,shortfall cost,service time,rate,"
                  "max visits,allowed vehicles,visit cost,release time\n"
                  "Acme,A,oil,5,2,3,4,6,7,v,8,9\n")
        self.assertEqual(self.imported(orders=orders)["customers"], [{
            "id": "Acme", "location": "A", "service_time": 4, "discharge_rate": 6, "max_visits": 7,
            "demands": [{"product": "oil", "quantity": 5, "min_drop": 2, "shortfall_cost": 3}],
            "allowed_vehicle_types": ["V"], "visit_cost": 8, "release_time": 9}])

    def test_a_city_beside_the_customer_is_the_site_only_if_it_is_one(self):
        customers = self.imported(orders="customer,city,oil\nA,Leeds,1\nAcme,B,2\n")["customers"]
        self.assertEqual([(c["id"], c.get("location")) for c in customers],
                         [("A", None), ("Acme", "B")])

    def test_a_code_is_the_key_where_there_is_a_name_too(self):
        instance = self.imported(orders="Customer,CustomerID,oil\nAcme,A,1\n",
                                 sites="Site name,Site no,x,y\nMill,D,0,0\nAcme Ltd,A,1,1\n",
                                 fleet="Type,Truck ID,capacity\nsemi,T1,9\nsemi,T2,9\n")
        self.assertEqual([site["id"] for site in instance["locations"]], ["D", "A"])
        self.assertEqual([type["id"] for type in instance["vehicle_types"]], ["T1", "T2"])

    def test_unknown_names_get_their_row_and_a_suggestion(self):
        sites = "site,type,x,y\nD,depot,0,0\nSurabaya,,1,1\n"
        self.rejected('orders.csv, row 2, column A ("port"): "Surabya" has no coordinates; '
                      'did you mean "Surabaya"?', orders="port,oil\nSurabya,1\n", sites=sites)
        self.rejected('"gas" is not in the products table', products="product\noil\n")
        self.rejected('"W" is not in the fleet', orders="site,oil,allowed vehicles\nA,1,W\n")
        self.rejected("every order needs its customer", orders="site,oil\nA,1\n,2\n")

    def test_the_librarys_errors_lead_back_to_the_row(self):
        self.rejected("orders.csv, row 3: discharge_rate: ", orders="site,oil,rate\nA,1,2\nB,1,0\n")


class Sites(ImportTest):
    def test_ways_to_name_the_depot(self):
        sites = "site,x,y\nD,0,0\nE,1,1\nA,3,4\nB,6,8\n"
        self.rejected("no site is marked as a depot", sites=sites)
        self.rejected('no table has a site "F"', flags=["--depot", "F"], sites=sites)
        for flags, tables in [
            (["--depot", "e"], {"sites": sites}),
            ([], {"sites": sites, "fleet": "vehicle,capacity,depot\nV,9,E\n"}),
            ([], {"sites": sites.replace("y\n", "y,is depot\n").replace("1,1", "1,1,x")}),
            ([], {"sites": sites.replace("D,0,0\n", "")}),
        ]:
            self.assertEqual(self.imported(*flags, **tables)["depots"], [{"id": "E"}])

    def test_every_rule_of_a_depot(self):
        sites = ("site,type,x,y,window,service time,load rate,stock\n"
                 "D,Plant,0,0,1-9,2,3,OIL=40.5; gas\nA,,3,4\nB,,6,8\n")
        self.assertEqual(self.imported(sites=sites)["depots"], [{
            "id": "D", "stock": [{"product": "oil", "quantity": 40.5}, {"product": "gas"}],
            "time_windows": [{"start": 1, "end": 9}], "service_time": 2, "load_rate": 3}])

    def test_contradictions(self):
        self.rejected('"a" is also in sites.csv, row 3', sites=self.tables["sites"] + "a,,1,1\n")
        self.rejected("other coordinates", orders="site,oil,x,y\nA,1,3,5\n")
        self.rejected('column D ("y"): this cell is empty', sites=self.tables["sites"] + "C,,1,\n")


class Fleet(ImportTest):
    def compartments(self, fleet):
        return self.imported(fleet=fleet)["vehicle_types"][0]["compartments"]

    def test_lists_of_compartments(self):
        for cell, sizes in [("40|35", [40, 35]), ("40; 35,5", [40, 35.5]), ("40/35", [40, 35]),
                            ("40, 35", [40, 35]), ("4000 3500", [4000, 3500]), ("5 200", [5200]),
                            ("2×50 + 1 000", [50, 50, 1000])]:
            fleet = f'vehicle,compartments\nV,"{cell}"\n'
            self.assertEqual([c["capacity"] for c in self.compartments(fleet)], sizes, cell)
        for cell in ("100,100,100", "4000,3500", "100 100"):
            self.rejected("is ambiguous", fleet=f'vehicle,compartments\nV,"{cell}"\n')
        self.rejected("the count comes first", fleet="vehicle,compartments\nV,5000 x 3\n")

    def test_a_count_of_compartments_is_not_taken_for_a_size(self):
        self.rejected("size of 1 compartment", fleet="vehicle,compartments,capacity\nV,3,9000\n")
        self.rejected("add up to 9", fleet="vehicle,compartments,capacity\nV,4+5,8\n")
        for fleet in ["vehicle,compartments,compartment capacity\nV,3,100\n",
                      "vehicle,number of compartments,capacity per compartment\nV,3,100\n",
                      "vehicle,compartments,capacities\nV,3,3x100\n"]:
            self.assertEqual(self.compartments(fleet), [{"capacity": 100}] * 3)
        self.assertEqual(len(self.compartments("vehicle,compartments,capacity\nV,4+5,9\n")), 2)

    def test_a_column_per_compartment(self):
        fleet = "truck,Tank 1,Tank 2,Tank3,tank 3 products\nV,10,,30,gas\n"
        self.assertEqual(self.compartments(fleet), [
            {"capacity": 10}, {"capacity": 30, "allowed_products": ["gas"], "name": "3"}])

    def test_a_row_per_compartment(self):
        fleet = ('vehicle,count,compartment,capacity,products\nV,2,front,10,"oil, gas"\n'
                 "V,2,rear,20,\n")
        self.assertEqual(self.compartments(fleet), [
            {"capacity": 10, "allowed_products": ["oil", "gas"], "name": "front"},
            {"capacity": 20, "name": "rear"}])
        self.rejected("differs from the vehicle's first row", fleet=fleet.replace("2,r", "3,r"))
        self.rejected("listed twice", fleet="vehicle,capacity\nV,1\nV,2\n")

    def test_every_rule_of_a_vehicle(self):
        fleet = ("vehicle,count,capacity,max payload,unmetered,depot,load depots,start location,"
                 "end location,speed,max trips,shift start,shift end,max duration,max distance,"
                 "fixed cost,cost per distance,cost per time,cost per trip,open end\n"
                 "V,2,30,4,yes,D,D;A,A,B,5,6,7,80,9,10,11,12,13,14,no\n")
        self.assertEqual(self.imported(fleet=fleet)["vehicle_types"], [{
            "id": "V", "count": 2, "compartments": [{"capacity": 30}], "max_payload": 4,
            "unmetered": True, "depot": "D", "load_depots": ["D", "A"], "start_location": "A",
            "end_location": "B", "speed": 5, "max_trips": 6, "shift": {"start": 7, "end": 80},
            "max_duration": 9, "max_distance": 10, "fixed_cost": 11, "cost_per_distance": 12,
            "cost_per_time": 13, "cost_per_trip": 14}])


class Distances(ImportTest):
    def distances(self, table, *flags):
        return self.imported(*flags, distances=table)["networks"][0]["distances"]

    def test_every_shape_gives_the_same_matrix(self):
        for table in [
            ",D,A,B\nD,0,1,2\nA,1,0,3\nB,2,3,0\n",
            "Road distances\nkm;b;d;a;Remarks\nA;3;1;x;checked\nD;2;-;1\nB;;2;3\n",
            ",D,A,B\nD,0\nA,1,0\nB,2,3,0\n",
            ",D,A\nA,1\nB,2,3\n",
            "from/to,D,A,B\nD,-,1,2\nA,-,-,3\nB,-,-,-\n",
            ",D,A,B\nD,0,0,0\nA,1,0,0\nB,2,3,0\n",
            "D,A,B\nD,0,1,2\nA,1,0,3\nB,2,3,0\n",
            "D,A,B,site\n0,1,2,D\n1,0,3,A\n2,3,0,B\n",
            ",D,Z,A,B\nD,0,9,1,2\nZ,9,0,9,9\nA,1,9,0,3\nB,2,9,3,0\n",
            "To,From,Distance\nA,D,1\nD,B,2\nA,B,3\nA,B,3\n",
            "From,To,Distance\n,,km\nA,D,1\nD,B,2\nA,B,3\n",
        ]:
            with self.subTest(table):
                self.assertEqual(self.distances(table), [0, 1, 2, 1, 0, 3, 2, 3, 0])

    def test_labels_may_be_numbers(self):
        instance = self.imported(orders="city,oil\n2,5\n3,5\n", sites=None,
                                 distances=",1,2,3\n1,0,3,2\n2,1,0,3\n3,2,1,0\n")
        self.assertEqual(instance["networks"][0]["distances"], [0, 3, 2, 1, 0, 3, 2, 1, 0])

    def test_directions_and_missing_links(self):
        self.assertEqual(self.distances("from,to,km\nD,A,1\nA,D,inf\nB,D,2\n"),
                         [0, 1, 2, "Infinity", 0, "Infinity", 2, "Infinity", 0])
        self.assertIn('no direct link, for 1 pair of sites, such as "A" and "B"', self.warnings)
        self.assertIn('both ways for 1 pair of sites, such as "D" and "B"', self.warnings)

    def test_a_word_that_may_mean_unknown_is_questioned_once(self):
        self.assertEqual(self.distances(",D,A,B\nD,x,1,n/a\nA,1,x,3\nB,N/A,3,x\n"),
                         [0, 1, "Infinity", 1, 0, 3, "Infinity", 3, 0])
        self.assertIn('row 2, column D ("B"): "n/a" is read as no link', self.warnings)
        self.assertEqual(self.warnings.count("is read as no link"), 1)

    def test_shortest_paths_keep_the_waypoints(self):
        table = "from,to,km\nD,Z,1\nZ,A,2\nZ,B,3\n"
        instance = self.imported("--shortest-paths", distances=table)
        self.assertEqual([place["id"] for place in instance["locations"]], ["D", "A", "B", "Z"])
        self.assertIs(instance["networks"][0]["shortest_paths"], True)

    def test_durations(self):
        rows = "from,to,km,minutes\nD,A,1,30\nD,B,2,60\nA,B,3,90\n"
        for tables in [{"distances": rows}, {"durations": ",D,A\nA,0:30\nB,1:00,1:30\n"}]:
            self.assertEqual(self.imported(**tables)["networks"][0]["durations"],
                             [0, .5, 1, .5, 0, 1.5, 1, 1.5, 0])

    def test_wrong_tables(self):
        self.rejected('"B" is not in distances.csv', distances=",D,A\nD,0,1\nA,1,0\n")
        self.rejected("needs the sites' names", distances="0,1,2,3\n4,0,5,6\n7,8,0,9\n4,5,6,0\n")
        self.rejected("another value in", distances="from,to,km\nD,A,1\nD,A,2\n")
        self.rejected("listed twice", distances=",D,A,B\nD,0,1,2\nA,1,0,3\nA,2,3,0\n")
        self.rejected("has two columns", distances=",D,A,A\nD,0,1,2\nA,1,0,3\nB,2,3,0\n")
