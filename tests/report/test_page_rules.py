"""The report of a dispatcher's day: breaks, cleaning, tanks, words for people, and paper."""

import json
import re

from page_case import PageTest, day, small_case


class Rules(PageTest):
    def test_the_sheets_on_paper_serve_a_driver_and_a_loader(self):
        self.show(*day())
        self.on_paper()
        first, second = (self.text(f'.sheet[data-trip="{i}"]') for i in (0, 1))
        for phrase in ("HAM-B 101, trip 1", "locked", "Sun 29 Mar 2026", "On board at road 07:00",
                       "#1 petrol 2,400 L 400 L of it goes back", "Autohof Süd 10023",
                       "Am Kreuz 2", "order 00412", "Gate code 0815"):
            self.assertIn(phrase, first)
        for phrase in ("Tanklager Hamm", "Hafenstraße 1 59067 Hamm", "#1 heating oil 7,200 L",
                       "first clean it of petrol (15 min, cost 40 EUR)", "at least 4,000 L",
                       "rear heating oil 300 L", "Weight 6,375 kg", "Break 10:00–10:45",
                       "45 min late, due 11:00", "to be finished in it", "limit here 9,000 kg",
                       "wants 5,000 to 6,000 L", "tank then at 2,275 L"):
            self.assertIn(phrase, second)
        self.assertFalse(any(self.page.each(".loads > *", "e.scrollWidth > e.clientWidth + 1")))

    def test_each_vehicle_starts_a_page_and_a_broken_plan_says_so_on_every_sheet(self):
        instance, plan = small_case()
        plan["routes"].append({**plan["routes"][0], "vehicle": 1})
        self.show(instance, plan)
        self.on_paper()
        self.assertEqual(self.page.each(".sheet", "getComputedStyle(e).breakBefore"),
                         ["auto", "auto", "page", "auto"])
        self.assertEqual(self.text("#trips").count("Not valid: do not dispatch"), 4)

    def test_breaks_cleaning_and_late_stops_are_on_the_timeline(self):
        self.show(*day())
        self.assertEqual(self.text("#period"), "Sun 29 Mar 07:00–14:45 (2026, Europe/Berlin)")
        ticks = dict(self.page.each(".axis span", "[e.textContent, parseFloat(e.style.left)]"))
        hour = ticks["11:00"] - ticks["10:00"]
        for kind, start, length in [("rest", 10, 0.75), ("cleaning", 8.5, 0.25),
                                    ("overdue", 11.75, 0)]:
            [(left, width)] = self.page.each(
                f"#timeline .{kind}", "[e.style.left, e.style.width].map(parseFloat)")
            self.assertAlmostEqual(left, ticks["10:00"] + (start - 10) * hour, places=2)
            self.assertAlmostEqual(width, length * hour, places=2)
        self.assertIn("1 late", self.text("#figures"))
        self.assertEqual(self.page.each("#timeline .rows > .row", "e.offsetHeight > 0"), [True] * 2)

    def test_the_kinds_of_cost_add_up(self):
        self.show(*day())
        self.assertEqual(self.text("#costs tbody"),
                         "Distance 300 EUR Access to places 7 EUR Cleaning 40 EUR "
                         "Late stops 15 EUR Optional orders left 5 EUR Total 367 EUR")
        self.assertIn("Every required order delivered and every required tank kept up; "
                      "1 optional order short", self.text("#status"))

    def test_what_a_valid_plan_leaves_out_is_worked_out(self):
        instance, plan = day()
        for route in plan["routes"]:
            del route["distance"], route["cost"]
            for trip in route.get("trips", []):
                del trip["distance"]
                for stop in trip["stops"]:
                    del stop["arrival"]
        self.show(instance, plan)
        self.assertNotRegex(self.text("#trips, #vehicles, #timeline-key"), r"wait|\b0 (km|EUR)")
        self.assertIn("250 km 312 EUR", self.text("#vehicles"))
        self.assertIn("Distance 300 EUR", self.text("#costs"))

    def test_tanks_nearest_to_running_low_come_first(self):
        instance, plan = day()
        instance["customers"] += [
            {"id": f"tank {level}", "location": "road", "demands": [{"product": "petrol", "tank": {
                "capacity": 100, "level": level, "safety_stock": 10, "usage": [{"rate": 1}]}}]}
            for level in (*range(90, 50, -3), 30)]
        self.show(instance, plan)
        self.assertEqual(self.page.each("#tanks button")[:3], ["tank 30", "10051", "tank 51"])
        self.assertIn("4 L under the safety stock", self.text("#tanks .low"))
        self.assertIn("Lowest 275 L at Sun 29 Mar 13:15; 45 min to spare", self.text("#tanks"))
        card = "#tanks figure:nth-child(2)"
        [capacity], [safety], [drop] = (self.page.each(f"{card} .{part}", "e.getBBox().y")
                                        for part in ("capacity", "safety", "drop"))
        self.assertAlmostEqual((drop - capacity) / (safety - capacity), 725 / 2800, places=3)
        self.assertEqual(len(self.page.each("#tanks figure")), 12)
        self.page.click("#all-tanks")
        self.assertEqual(len(self.page.each("#tanks figure")), 16)

    def test_numbers_follow_the_readers_locale(self):
        self.page.call("Emulation.setLocaleOverride", locale="de-DE")
        self.addCleanup(self.page.call, "Emulation.setLocaleOverride", locale="en-US")
        instance, plan = day()
        instance["vehicle_types"][1]["fixed_cost"] = 867.5
        plan["cost"] = 1234.5
        self.show(instance, plan)
        self.assertIn("Cost 1.234,50 EUR", self.text("#figures"))
        self.assertIn("heating oil 7.200 L", self.text(".loads"))

    def test_an_hour_that_the_clocks_show_twice_has_its_offset(self):
        instance, plan = small_case()
        instance["units"].update(timeZero="2026-10-24 17:00", timeZone="Europe/Berlin")
        self.show(instance, plan)
        self.assertIn("02:00 (UTC+01:00)–03:00 arrives 02:00 (UTC+02:00)", self.text(".sheet"))

    def test_words_stay_text_and_can_be_found(self):
        markup = "<img src=x onerror=hit=1>"
        texts = [re.sub("Autohof Süd|Am Kreuz 2|Gate code 0815|00412", rf"\g<0>{markup}",
                        json.dumps(message, ensure_ascii=False)) for message in day()]
        self.show(*map(json.loads, texts))
        self.assertEqual(self.page.each("img"), [])
        self.assertEqual(self.text('.sheet[data-trip="0"]').count(markup), 4)
        self.page.type("#find", "00412")
        self.assertEqual(self.page.each(".sheet", "e.hidden"), [False, True, True])

    def test_shortfalls_are_grouped_and_optional_ones_counted_apart(self):
        instance, plan = small_case()
        for i in range(20):
            price = {"shortfallCost": 0} if i < 6 else {}
            instance["customers"].append({"id": f"home {i}", "location": "@island", "demands": [
                {"product": "@gas", "quantity": 1, **price}]})
            plan["shortfalls"].append(
                {"customer": f"home {i}", "product": "@gas", "quantity": 1, "reason": "@reason"})
        self.show(instance, plan)
        self.assertEqual(self.text("#shortfalls"),
                         "Not delivered: 15 required orders; 6 optional orders "
                         "15 required orders, 21 t short: reason "
                         "6 optional orders, 6 t short: reason")
        self.page.click("#shortfalls summary")
        self.assertIn("home 19 gas all 1 t missing", self.text("#shortfalls"))
