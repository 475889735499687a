"""The report for those who search it, print it, or get only their part of it."""

import re
import zlib

from page_case import PageTest, day, small_case


def round_of(stops: int, compartments: list[dict], **vehicle: object) -> dict:
    """One truck, whose only trip serves this many customers with addresses."""
    return {
        "units": {"time": "h"},
        "products": [{"id": "oil"}],
        "locations": [{"id": f"site {i}", "point": {"x": i}, "address": "Street\nDistrict\nTown"}
                      for i in range(stops + 1)],
        "depots": [{"id": "site 0"}],
        "customers": [{"id": f"site {i}", "demands": [{"product": "oil", "quantity": 1}]}
                      for i in range(1, stops + 1)],
        "vehicle_types": [{"id": "truck", "speed": 9, "compartments": compartments, **vehicle}],
    }


class Search(PageTest):
    def find(self, query: str) -> list[str]:
        """The customers whose stops are marked."""
        self.page.press("Escape")
        self.page.type("#find", query)
        return self.page.each(".here", "e.dataset.customer")

    def test_a_part_of_a_name_or_number_is_found_without_its_accents(self) -> None:
        self.show(*day())
        for query, customers in [("autohof sud", ["10023"]), ("MULL", ["10047"]),
                                 ("041", ["10023"]), ("hof", ["10023", "10047"])]:
            self.assertEqual(self.find(query), customers, query)
        self.assertEqual(self.find("tanklager"), [])
        self.assertEqual(self.page.each(".sheet", "e.hidden"), [True, False, True])

    def test_an_order_that_is_not_delivered_is_found(self) -> None:
        instance, plan = small_case()
        for customer, number in zip(instance["customers"], ("PO-771", "X-5", "PO-778")):
            customer["demands"][0]["reference"] = number
        self.show(instance, plan)
        for query, marked in (("778", []), ("po-77", ["north"])):
            self.assertEqual(self.find(query), marked)
            self.assertEqual(self.text("#site"), "island ordered gas 7 t order PO-778 (7 t short).")

    def test_no_match_says_so(self) -> None:
        self.show(*day())
        self.find("zebra")
        self.assertEqual(self.text("#site"), "No match for “zebra”")
        self.page.press("Escape")
        self.assertEqual(self.page.each("#site, .sheet", "e.hidden"), [True, False, False, False])


class Paper(PageTest):
    def test_every_page_of_a_long_trip_names_its_vehicle_and_trip(self) -> None:
        self.solve_and_show(round_of(24, [{"capacity": 99}]))
        # The text of a PDF is hard to find, but its colours are not.
        self.page.each(".sheet th button", 'e.style.color = "#f00"')
        self.page.each(".sheet .address", 'e.style.color = "#00f"')
        streams = re.findall(
            rb"(?s)/FlateDecode[^>]*>> stream\n(.*?)\nendstream", self.page.pdf())
        pages = [page for page in map(zlib.decompress, streams) if b"0 0 1 rg" in page]
        self.assertGreater(len(pages), 1)
        self.assertEqual([b"1 0 0 rg" in page for page in pages], [True] * len(pages))

    def test_long_names_and_many_compartments_keep_their_numbers(self) -> None:
        sizes = [{"capacity": size} for size in (*[20] * 9, 1)]
        sizes.append({"capacity": 9, "name": "4 port"})
        self.solve_and_show(round_of(2, sizes, id="Rigid tanker with a long name", count=12))
        self.assertEqual(self.page.each("th .hold b")[-2:], ["#10", "4 port"])
        cut_off = "e.scrollWidth > e.clientWidth || e.scrollHeight > e.clientHeight + 1"
        self.assertEqual(self.page.each("th .hold > div, th .hold b, .row .name", cut_off),
                         [False] * 24)

    def test_a_call_shows_only_its_own_of_many_windows(self) -> None:
        instance, plan = small_case()
        instance["customers"][1]["timeWindows"] = [
            {"start": 24 * i + 1, "end": 24 * i + 18} for i in range(31)]
        self.show(instance, plan)
        self.assertEqual(self.page.each('[data-customer="east"] .when .quiet'),
                         ["window 01:00–18:00 (and 30 others)"] * 2)

    def test_break_rules_stand_under_the_table_of_vehicles(self) -> None:
        instance, plan = day()
        instance["vehicle_types"][0]["break_rules"] += [{"duration": 11, "max_work": 13}] * 3
        self.show(instance, plan)
        self.on_paper()
        self.page.resize(720, 900)
        self.addCleanup(self.page.resize, 1440, 900)
        with_rules, without = self.page.each("#vehicles tbody tr", "e.offsetHeight")
        self.assertAlmostEqual(with_rules, without, delta=2)
        self.assertIn("Breaks of HAM-B 101: 45 min within 4 h 30 min of driving",
                      self.text("#vehicles .rules"))


class Part(PageTest):
    def test_a_captain_gets_his_own_sheets_without_costs(self) -> None:
        self.show(*day(), flags=["--vehicle", "HAM-B 101", "--no-costs"])
        self.assertEqual(self.text("#status"), "Part of a plan")
        self.assertEqual(self.page.each(".sheet th button"),
                         ["HAM-B 101, trip 1", "HAM-B 101, trip 2"])
        self.assertIn("first clean it of petrol (15 min)", self.text("#trips"))
        self.assertNotRegex(self.text("body"), "[Cc]ost|EUR|205|Not delivered")

    def test_a_vehicle_without_a_route_gets_an_empty_page(self) -> None:
        instance, plan = small_case()
        instance["vehicleTypes"][0]["count"] = 2
        self.show(instance, plan, flags=["--vehicle", "truck 2"])
        self.assertIn("Vehicles 0 for 0 trips", self.text("#figures"))


class SharedSites(PageTest):
    def test_who_is_at_a_berth_and_who_waits(self) -> None:
        instance, plan = small_case()
        instance["locations"][1].update(berths=1, bookings=[{"start": 8, "end": 9.75}])
        self.show(instance, plan)
        self.assertEqual(self.text("#berths figcaption"),
                         "north has 1 berth; 1 call waits 45 min in all")
        self.assertEqual(self.text("#berths tbody"),
                         "truck, trip 1 Mon 2 Mar 09:00 45 min Mon 2 Mar 10:00–11:00")
        self.assertEqual(self.page.each("#berths .rows .name"), ["Berth 1", "Waiting"])
        self.assertEqual(len(self.page.each("#berths .booking, #timeline .queue")), 2)
        self.assertIn("waits 1 h, 45 min of it for a berth", self.text(".sheet"))
        self.page.click("#berths .service")
        self.assert_picked(0)

    def test_a_silo_fills_is_drawn_on_and_overflows(self) -> None:
        instance, plan = small_case()
        instance["horizon"] = 40
        instance["depots"][0]["stock"] = [{"product": "@gas"}, {
            "product": "@oil", "quantity": 1, "capacity": 10, "production": [{"rate": 1}],
            "lostProductionCost": 2}]
        plan["cost"] += 50
        self.show(instance, plan)
        self.assertEqual(self.text("#silos figcaption"),
                         "depot oil Lowest 1 t at Mon 2 Mar 00:00 1 loading; ends at 10 t "
                         "Full: 25 t of production lost, which costs 50 eur")
        [top], [loading] = (self.page.each(f"#silos svg .{part}", "e.getBBox().y")
                            for part in ("capacity", "pickup"))
        [height] = self.page.each("#silos svg .pickup", "e.getBBox().height")
        self.assertAlmostEqual((loading - top) / height, 3 / 6, places=2)
        self.assertIn("Lost production 50 eur", self.text("#costs"))
