"""The report of a day that was replanned, and of a plan that was spoiled."""

from page_case import EXAMPLES, PageTest, cargo, day, load, small_case


class Replanned(PageTest):
    def advance(self, time: str) -> tuple[dict, dict]:
        """What remains of the instance and the plan that were shown last."""
        remainder, rest = (self.plan.with_name(name) for name in ("remainder.json", "rest.json"))
        self.hpso("advance", self.instance, self.plan, "--at", time, "--output", remainder,
                  "--rest", rest)
        return load(remainder), load(rest)

    def test_cargo_that_goes_back_is_on_the_sheets_of_loader_and_driver(self) -> None:
        instance, plan = day()
        instance["vehicle_types"][1]["compartments"][0].update(last_product="petrol", on_board=900)
        self.show(instance, plan)
        self.assertEqual(self.text("#returns li"),
                         "HAM-B 101: petrol 400 L from #1 HAM-B 205: petrol 900 L from #1")
        self.assertIn("First take back: petrol 400 L from #1 #1 heating oil 7,200 L",
                      self.text('.sheet[data-trip="1"]'))
        home = self.text('.sheet[data-trip="2"]')
        for phrase in ("HAM-B 205, no trip", "#1 petrol 900 L it all goes back",
                       "Ends at depot Tanklager Hamm, 08:00 Goes back: petrol 900 L from #1"):
            self.assertIn(phrase, home)
        self.assertIn("petrol 2,000 L 2,000 L 0 L 1,300 L 0 L", self.text("#products"))
        self.assertIn("2 for 2 trips", self.text("#figures"))

    def test_a_vehicle_keeps_its_name(self) -> None:
        def drivers() -> set[tuple[str, str]]:
            return {(customer, vehicle) for customer, vehicle in self.page.each(
                "[data-customer]",
                '[e.dataset.customer, e.closest(".sheet").querySelector("th bdi").textContent]')}

        self.solve_and_show(load(EXAMPLES / "fuel-day-40a.json"))
        morning = drivers()
        self.show(*self.advance("07:00"))
        self.assertIn("under way", self.text("#vehicles"))
        self.assertGreater(len(drivers()), 10)
        self.assertLessEqual(drivers(), morning)

    def test_a_customer_who_was_served_has_no_open_order(self) -> None:
        self.show(*day())
        self.show(*self.advance("09:00"))
        self.page.type("#find", "Autohof")
        self.assertEqual(self.text("#site"),
                         "Autohof Süd 10023 has no open order. Gate code 0815 Am Kreuz 2")

    def test_tanks_keep_their_time_to_spare_and_have_no_past(self) -> None:
        instance, plan = day()
        instance["customers"][2]["demands"][0]["tank"]["usage"] = [
            {"rate": 50}, {"start": 10, "rate": 200}, {"start": 14, "rate": 20}]
        self.show(instance, plan)
        spare = "Lowest 550 L at Sun 29 Mar 13:15; 1 h 45 min to spare"
        self.assertIn(spare, self.text("#tanks"))
        self.show(*self.advance("8"))
        self.assertIn(spare, self.text("#tanks"))
        [[start, width]] = self.page.each("#tanks .level", "[e.getBBox().x, e.getBBox().width]")
        [drop] = self.page.each("#tanks .drop", "e.getBBox().x")
        self.assertAlmostEqual((drop - start) / width, (12.25 - 8) / (24 - 8), places=2)

    def test_the_tank_that_runs_low_first_comes_first(self) -> None:
        instance, plan = day()
        tanks = {f"dry {i}": (20 + i, [{"rate": 1}, {"start": 12, "rate": 50}]) for i in range(14)}
        tanks["early"] = (12, [{"rate": 1}, {"start": 3}])
        instance["customers"] += [
            {"id": name, "location": "road", "demands": [{"product": "petrol", "tank": {
                "capacity": 100, "level": level, "safety_stock": 10, "usage": usage}}]}
            for name, (level, usage) in tanks.items()]
        self.show(instance, plan)
        self.assertEqual(self.page.each("#tanks button")[:3], ["early", "dry 0", "dry 1"])
        self.assertEqual(self.text("#tank-count"),
                         "12 of 16, nearest to running low first; 15 run low")

    def test_broken_promises_are_listed_priced_and_on_the_sheet(self) -> None:
        instance, plan = day()
        instance["baseline"] = {"vehicle_change_cost": 30, "time_change_cost": 4, "promises": [
            {"customer": "10047", "vehicle": "HAM-B 205", "time": 9},
            {"customer": "10023", "vehicle": "HAM-B 101", "time": 6.5}]}
        plan["cost"] += 34
        self.show(instance, plan)
        self.assertEqual(self.text("#promises"),
                         "1 broken promise =Hof Müller was promised HAM-B 205 at 10:00, and gets "
                         "HAM-B 101 at 11:45 (costs 34 EUR)")
        self.assertIn("Broken promises 34 EUR Total 401 EUR", self.text("#costs"))
        self.assertIn("was promised HAM-B 205 at 10:00", self.text('[data-customer="10047"]'))


class Spoiled(PageTest):
    def test_a_breach_names_its_place_as_the_sheet_does_and_is_marked_there(self) -> None:
        instance, plan = small_case()
        instance["vehicleTypes"][0]["count"] = 11
        instance["locations"][2]["name"] = "East Farm"
        route = plan["routes"][0]
        route["vehicle"] = 10
        trip = route["trips"][1]
        trip["loads"] = trip["stops"][0]["deliveries"] = cargo((1, "@gas", 3))
        instance["customers"][1]["timeWindows"] = [{"start": 0, "end": 25}]
        self.show(instance, plan)
        overfull, closed = self.page.each("#violations li")
        self.assertEqual(overfull, "truck 11, trip 2 at depot: compartment #2 is loaded with 3 t, "
                                   "but holds only 2 t (off by 1 t)")
        self.assertRegex(closed, r"^truck 11, trip 2, stop 1: East Farm is closed .*off by 1 h\)")
        self.assertEqual(self.page.each(".breach", 'e.closest(".sheet").dataset.trip'), ["1", "1"])
        self.assertEqual(self.text(".loads .late"), "#2 3 t")
        self.assertIn("is closed", self.text('[data-trip="1"] [data-customer="east"] .breach'))
        self.page.click("#violations button")
        self.assert_picked(1)

    def test_the_orders_of_a_deleted_trip_are_not_delivered(self) -> None:
        instance, plan = small_case()
        del plan["routes"][0]["trips"][1]
        self.show(instance, plan)
        self.assertIn("3 t short: no route of the plan brings it east gas 3 t short of 4 t",
                      self.text("#shortfalls"))
        self.assertEqual(self.text("#products tbody"), "oil 6 t 6 t 0 t gas 11 t 1 t 10 t")
        self.assertEqual(self.text("#costs tbody"), "Distance 120 eur Total 120 eur")

    def test_the_orders_of_a_deleted_route_are_not_delivered(self) -> None:
        instance, plan = small_case()
        self.show(instance, {**plan, "routes": []})
        self.assertIn("Not delivered: 4 required orders", self.text("#shortfalls"))
        self.assertEqual(self.text("#products tbody"), "oil 6 t 0 t 6 t gas 11 t 0 t 11 t")

    def test_a_shortfall_has_few_decimals(self) -> None:
        instance, plan = day()
        instance["customers"][2]["demands"][0]["tank"]["usage"] = [{"rate": 150.1234567}]
        instance["customers"][1]["demands"][0]["quantity"] = 6000.123456
        self.show(instance, plan)
        self.assertIn("500.1 L short", self.text("#shortfalls"))
        self.assertNotRegex(self.text("#shortfalls summary, #products td:last-child"), r"\.\d{3}")
