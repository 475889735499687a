"""Nothing is dropped or guessed in silence: doubtful values, units, sums and the summary."""

import json
import re

from program import QUICK, ImportTest


class FuelTest(ImportTest):
    tables = {
        "orders": "Customer,Product,Quantity (L)\nA,diesel,5000\nB,petrol,3000\n",
        "sites": "Site,Type,Latitude,Longitude\nDepot,depot,51.68,7.81\nA,customer,51.96,7.62\n"
                 "B,customer,51.51,7.46\n",
        "fleet": "Vehicle,Compartments (L),Speed (km/h)\nT1,8000/6000/5000,50\n",
    }

    def vehicle(self, *flags, **tables):
        return self.imported(*flags, **tables)["vehicle_types"][0]


class Units(FuelTest):
    limited = "Vehicle,Compartments (L),Max payload (t)\nT1,8000/6000/5000,16.5\n"

    def test_a_density_without_its_unit(self):
        for diesel, petrol in [("0.84", "0.745"), ("840", "745")]:
            self.rejected('products.csv, row 2, column B ("Density")', "put the right unit",
                          fleet=self.limited,
                          products=f"Product,Density\ndiesel,{diesel}\npetrol,{petrol}\n")
        self.rejected("840 kg per litre", fleet=self.limited,
                      products="Product,Density (kg/L)\ndiesel,840\npetrol,745\n")

    def test_a_density_with_its_unit_gives_one_trip(self):
        products = "Product,Density (kg/L)\ndiesel,0.84\npetrol,0.745\n"
        instance = self.write("i.json", self.imported(fleet=self.limited, products=products))
        plan = json.loads(self.hpso("solve", instance, *QUICK, "-o", "-").out)
        self.assertEqual([len(route["trips"]) for route in plan["routes"]], [1])

    def test_masses_and_volumes_are_converted_by_density(self):
        orders = "Customer,Product,Quantity (t)\nA,diesel,5\nB,petrol,3\n"
        for products in ["Product,Density (kg/L)\ndiesel,0.84\npetrol,0.745\n",
                         "Product,Density\ndiesel,840 kg/m3\npetrol,745 kg/m³\n"]:
            found = self.orders(orders=orders, products=products)
            self.assertAlmostEqual(found["A"]["diesel"], 5000 / .84)
            self.assertAlmostEqual(found["B"]["petrol"], 3000 / .745)
        self.rejected("give each product's density", orders=orders)

    def test_a_units_factor_counts(self):
        for header, cell in [("Cost per distance (EUR/100 km)", 135), ("Cost per 100 km", 135),
                             ("Cost per distance (ct/km)", 135), ("Cost (EUR/km)", 1.35)]:
            with self.subTest(header):
                fleet = f"Vehicle,Capacity (L),{header}\nT1,20000,{cell}\n"
                self.assertAlmostEqual(self.vehicle(fleet=fleet)["cost_per_distance"], 1.35)
        for header in ("Quantity (1000 L)", "Quantity ('000 L)", "Quantity (m3)"):
            orders = f"Customer,Product,{header}\nA,diesel,5\n"
            self.assertEqual(self.orders("--quantity-unit", "L", orders=orders),
                             {"A": {"diesel": 5000}})

    def test_a_row_of_units_may_repeat_the_headers(self):
        fleet = "Vehicle,Capacity,Cost per km,mph\n,L,km,\nT1,20000,1.35,30\n"
        vehicle = self.vehicle("--distance-unit=km", fleet=fleet)
        self.assertEqual(vehicle["cost_per_distance"], 1.35)
        self.assertAlmostEqual(vehicle["speed"], 30 * 1.609344)

    def test_a_comma_before_a_unit_is_no_delimiter(self):
        vehicle = self.vehicle("--column=Секции, л=compartments", "--column=Номер=vehicle",
                               fleet="Номер;Секции, л;Скорость, км/ч\nА1;8000/6000;45\n")
        self.assertEqual(len(vehicle["compartments"]), 2)

    def test_a_unit_in_a_title_is_not_lost(self):
        self.rejected('orders.csv, row 1: the title says "m3"',
                      orders="Orders (in m3)\nCustomer,Product,Quantity\nA,diesel,5\n")

    def test_brackets_that_are_not_understood_are_named(self):
        self.imported(orders="Customer,Product,Quantity (L),Open (CET)\nA,diesel,5000,8:00\n")
        self.assertIn('column D ("Open (CET)"): "CET" is not understood', self.warnings)


class DoubtfulValues(FuelTest):
    def test_a_blank_among_filled_cells(self):
        self.rejected('fleet.csv, row 3, column C ("Cost per km (Rs)"): an empty cell is read as 1',
                      fleet="Vehicle,Capacity (L),Cost per km (Rs)\nT1,20000,55\nT2,20000,\n")
        for header in ("Fixed cost", "Max payload (L)", "Count", "Cost per km", "Max trips"):
            self.imported(fleet=f"Vehicle,Capacity (L),{header}\nT1,20000,2\nT2,20000,\n"
                          .replace("(L)\nT1,20000,2", "(L)\nT1,20000,19000"))
            self.assertIn(f'row 3, column C ("{header}"): an empty cell is read as', self.warnings)

    def test_a_dash_says_that_none_is_meant(self):
        self.imported(fleet="Vehicle,Capacity (L),Fixed cost\nT1,20000,200\nT2,20000,-\n")
        self.assertNotIn("warning", self.warnings)

    def test_a_rate_may_be_a_price(self):
        orders = "Customer,Product,Qty (MT),Rate\nA,OPC,50,5200\nB,PPC,20,4900\n"
        fleet = "Vehicle,Capacity (MT),Speed (km/h)\nT,30,40\n"
        self.rejected('row 1, column D ("Rate"): if this is a price', orders=orders, fleet=fleet)
        self.rejected("if this is a price", "days",
                      orders="Customer,Product,Qty (L),Rate\nA,diesel,5000,1.45\n")
        for flags, header in [(["--column", "Rate=ignore"], "Rate"), ([], "Rate (Rs/t)")]:
            instance = self.imported(*flags, orders=orders.replace("Rate", header), fleet=fleet)
            self.assertNotIn("discharge_rate", instance["customers"][0])

    def test_degrees_headed_x_and_y(self):
        sites = self.tables["sites"].replace("Latitude,Longitude", "X,Y")
        self.rejected('sites.csv, row 2, column C ("X"): these look like degrees', sites=sites)
        self.imported(sites=sites.replace("X,Y", "X (km),Y (km)"))
        self.assertNotIn("degrees", self.warnings)

    def test_other_doubtful_planes(self):
        for points, phrase in [(("106.8,-6.2", "112.7,-7.25", "98.67,3.59"), "look like degrees"),
                               (("0,0", "9100,400", "20,7300"), "the sites lie 9100 km apart")]:
            self.imported(sites="Site,X,Y\nDepot,{}\nA,{}\nB,{}\n".format(*points))
            self.assertIn(phrase, self.warnings)

    def test_both_degrees_in_one_cell(self):
        expected = self.imported()
        self.assertEqual(expected, self.imported(
            sites='Site,Lat/Lon\nDepot,"51.68, 7.81"\nA,"51,96; 7,62"\nB,"51.51,7.46"\n'))

    def test_a_call_of_absurd_length(self):
        for header, cell, phrase in [
            ("Service time (h)", "30", "is read as 30 h"),
            ("Service time", "15:00", "is read as 15 h"),
            ("Service time (min)", "0.25", "is read as 15 s"),
            ("Discharge rate", "600", "fills or empties the largest vehicle in 31.7 h"),
        ]:
            self.imported(orders=f"Customer,Product,Quantity (L),{header}\nA,diesel,5000,{cell}\n")
            self.assertIn(f'row 2, column D ("{header}"): "{cell}" {phrase}', self.warnings)

    def test_a_date_far_from_the_others(self):
        for year in (2025, 2062):
            self.imported(orders="Customer,Product,Quantity (L),Date\nA,diesel,5000,2026-03-02\n"
                                 f"B,diesel,3000,{year}-03-02\nB,petrol,2000,2026-03-03\n")
            self.assertRegex(self.warnings, "row 3, column D.* days from the other dates")

    def test_a_table_without_rows(self):
        self.imported(changeovers="from,to,cost\n")
        self.assertIn("changeovers.csv: there are no rows", self.warnings)

    def test_swapped_coordinates(self):
        self.imported(sites=self.tables["sites"].replace("51.51,7.46", "7.46,51.51"))
        self.assertIn('row 4, column C ("Latitude"): "B" is 6', self.warnings)

    def test_a_value_far_from_the_others(self):
        self.imported(orders=self.tables["orders"] + "A,petrol,4\nB,diesel,6000\n")
        self.assertIn('row 4, column C ("Quantity (L)"): "4" is 1200 times less', self.warnings)

    def test_distances_that_do_not_fit_the_coordinates(self):
        for unit, scale, doubt in [("km", 1, None), ("m", 1000, None), ("km", 1000, "1200"),
                                   ("km", 0.62, "0.76")]:
            with self.subTest(unit=unit, scale=scale):
                self.imported(distances=f"from,to,distance ({unit})\nDepot,A,{41 * scale:.1f}\n"
                                        f"Depot,B,{36 * scale:.1f}\nA,B,{63 * scale:.1f}\n")
                self.assertEqual(re.findall(r"are (\S+) times the straight", self.warnings),
                                 [doubt] if doubt else [])

    def test_a_zero_that_stands_for_a_missing_distance(self):
        self.imported(distances="km,Depot,A,B\nDepot,0,41,0\nA,41,0,63\nB,0,63,0\n")
        self.assertIn('from "Depot" to "B" is 0, though they are 41 and 63 from "A"', self.warnings)
        self.imported(distances="km,Depot,A,B\nDepot,0,41,42\nA,41,0,0\nB,42,0,0\n")
        self.assertNotIn("is 0", self.warnings)

    def test_a_refusal_says_how_to_settle_it(self):
        self.rejected('"US gal" or "imp gal"', orders="Customer,Diesel (gal)\nA,500\n")
        self.rejected("as in 09:00-17:00", orders="Customer,Diesel (L),Window\nA,500,9-5\n")
        self.rejected("format the cell as a date", orders="Customer,Diesel (L),Date\nA,500,46095\n")

    def test_a_repeated_note_is_kept_once_however_it_is_spaced(self):
        orders = "Customer,Product,Quantity (L),Note\nA,diesel,500,Gate 2\nA,petrol,900,gate\xa02\n"
        self.assertEqual(self.imported(orders=orders)["customers"][0]["note"], "Gate 2")

    def test_codes_are_no_cargo(self):
        for header, first, second in [("CAP", "00184", "20121"), ("Irsz", "48143", "44137")]:
            orders = f"Customer,{header},Diesel (L)\nA,{first},5000\nB,{second},3000\n"
            run = self.hpso(*self.arguments([], {"orders": orders}),
                            status=0 if header == "CAP" else 2)
            self.assertIn(f'column B ("{header}")', run.err)
            self.assertNotIn(first.lstrip("0"), run.out)
        self.rejected('column B ("Irsz"): these look like codes',
                      orders="Customer,Irsz,diesel,petrol\nA,34710,5000,1000\nB,41400,2000,0\n")

    def test_quantities_of_one_length_are_no_codes(self):
        for header, a, b in [("diesel,additive", (5000, 100), (8000, 200)),
                             ("diesel (L),petrol", (500, 1000), (8000, 3000)),
                             ("diesel,petrol", (12345, 11234), (23456, 15432))]:
            found = self.orders(orders=f"Customer,{header}\nA,{a[0]},{a[1]}\nB,{b[0]},{b[1]}\n")
            self.assertEqual([tuple(found[id].values()) for id in "AB"], [a, b])

    def test_a_column_is_never_a_product_in_silence(self):
        orders = "Customer,Ref-X,diesel,Hind\nA,T-1,5000,7250\nB,T-2,300,435\n"
        self.imported(orders=orders)
        self.assertIn('read as products: C ("diesel"), D ("Hind")', self.warnings)


class Sums(FuelTest):
    expected = {"A": {"diesel": 5000, "petrol": 1000}, "B": {"diesel": 2000, "petrol": 3000}}

    def test_a_column_of_sums_in_any_language(self):
        for word in ("Summe", "Kokku", "ยอด"):
            orders = f"Kunde;diesel (l);petrol (l);{word} (l)\nA;5000;1000;6000\nB;2000;3000;5000\n"
            self.assertEqual(self.orders(orders=orders), self.expected)
            self.assertIn("is the sum of B + C", self.warnings)
        orders = "Customer,Kokku,diesel,petrol\nA,6000,5000,1000\nB,5000,2000,3000\n"
        self.assertEqual(self.orders(orders=orders), self.expected)

    def test_a_column_of_sums_in_another_unit(self):
        orders = "Customer,diesel (L),petrol (L),Kokku (m3)\nA,5000,1000,6\nB,2000,3000,5\n"
        self.assertEqual(self.orders(orders=orders), self.expected)

    def test_sums_that_are_out_of_date(self):
        orders = "Customer,diesel,petrol,Summe\nA,5000,1000,6000\nB,2000,3000,5500\n"
        self.assertEqual(self.orders(orders=orders + "Total,7000,4500,11500\n"), self.expected)
        self.assertIn("though the others do not add up to it", self.warnings)
        self.assertEqual(self.orders(orders=orders + "Total,9000,,\n"), self.expected)
        self.assertIn("row 4: the rows above do not add up", self.warnings)
        self.rejected('row 3, column D ("Kokku"): this column is the sum of the others in most',
                      orders=orders.replace("Summe", "Kokku") + "A,100,300,400\n")

    def test_a_site_may_be_called_total(self):
        found = self.orders(orders="Customer,Quantity\nA,5\nTotal,5\n", sites=None,
                            distances="from,to,km\nDepot,A,4\nTotal,A,3\nTotal,Depot,6\n")
        self.assertEqual(list(found), ["A", "Total"])

    def test_rows_of_sums_in_any_language(self):
        head = "Customer,Product,Quantity (L)\n"
        a, b = "A,diesel,5000\nA,petrol,1000\n", "B,diesel,2000\nB,petrol,3000\n"
        for orders in [
            f"{head}{a}A Total,,6000\n{b}B Total,,5000\nGrand Total,,11000\n",
            f"{head}{a}A kokku,,6000\n{b}B kokku,,5000\nÜldkokkuvõte,,11000\n",
            f"{head}{a},,6000\n{b},,5000\n,,11000\n",
            f"{head}{a}A,kokku,6000\n{b}B,kokku,5000\n",
            f"{head}Kokku,,11000\n{a}{b}",
            "Customer,diesel,petrol,Kokku\nA,5000,1000,6000\nB,2000,3000,5000\n"
            "Kokku,7000,4000,11000\n",
        ]:
            with self.subTest(orders):
                self.assertEqual(self.orders(orders=orders), self.expected)
                self.assertIn("this row is a sum", self.warnings)

    def test_an_order_that_equals_a_sum_by_chance_stays(self):
        orders = "Customer,Product,Quantity (L)\nA,diesel,2000\nA,petrol,1000\nB,diesel,3000\n"
        self.assertEqual(self.orders(orders=orders)["B"], {"diesel": 3000})

    def test_a_total_of_coordinates_is_no_site(self):
        sites = "Site,X,Y,Service (min)\nDepot,0,0,10\nA,3,4,10\nB,6,8,10\n"
        self.assertEqual(self.imported(sites=sites + "Total,9,12,30\n"), self.imported(sites=sites))
        self.assertIn("Total", self.orders(sites=sites + "Total,8,12,30\n",
                                           orders="Customer,Quantity\nTotal,5\n"))

    def test_a_fleets_total_is_no_vehicle(self):
        fleet = "Vehicle,Capacity (L),Speed (km/h)\nT1,20000,50\nT2,15000,50\nKokku,35000,\n"
        self.assertEqual([type["id"] for type in self.imported(fleet=fleet)["vehicle_types"]],
                         ["T1", "T2"])


class Summary(FuelTest):
    def test_it_shows_each_column_and_the_ranges(self):
        self.imported(
            orders="Customer,Product,Quantity (L),Window,Service (min),Pump rate (L/min),Zone\n"
                   "A,diesel,5000,8:00-12:00,15,600,N\nB,petrol,3000,9:00-17:00,30,800,S\n",
            fleet="Vehicle,Capacity (L),Speed (km/h),Cost per km (EUR)\nT1,9000,50,1.35\n"
                  "T2,9000,50,1.7\n",
            products="Product,Density (kg/L)\ndiesel,0.84\npetrol,0.745\n")
        lines = [" ".join(line.split()) for line in self.warnings.splitlines()]
        for line in [
            "windows: open 08:00 to 09:00, close 12:00 to 17:00, last 4 to 8 h",
            "service times: 0.25 to 0.5 h", "discharge rates: 36000 to 48000 L/h",
            "densities: 0.745 to 0.84 kg/L", "costs per distance: 1.35 to 1.7 EUR/km",
            'C "Quantity (L)" quantity: 3000 to 5000 L',
            'E "Service (min)" service time: 15 to 30 min', 'G "Zone" not used',
        ]:
            self.assertIn(line, lines)
