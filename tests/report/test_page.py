"""What `hpso report` writes, as a reader sees it in Chromium."""

import json
import math
import re

from page_case import EXAMPLES, PageTest, small_case


def crowd(size):
    """Customers on a sunflower's spiral, which is even and needs no random numbers."""
    return {
        "products": [{"id": "a"}, {"id": "b"}],
        "locations": [
            {"id": f"site {i}",
             "point": {"x": i**0.5 * math.cos(2.4 * i), "y": i**0.5 * math.sin(2.4 * i)}}
            for i in range(size + 1)
        ],
        "depots": [{"id": "site 0"}],
        "customers": [
            {"id": f"site {i}", "demands": [{"product": "ab"[i % 2], "quantity": 1 + i % 5}]}
            for i in range(1, size + 1)
        ],
        "vehicleTypes": [{"id": "truck", "compartments": [{"capacity": 20}, {"capacity": 12}]}],
    }


class Page(PageTest):
    def test_figures_shortfalls_and_sheets(self):
        self.show(*small_case())
        self.assertIn("Incomplete: 1 order short", self.text("#status"))
        self.assertEqual(self.text("#period"),
                         "Mon 2 Mar 06:00 – Tue 3 Mar 08:00 (2026, UTC+01:00)")
        self.assertIn("Cost 220 eur Distance 220 Delivered 10 t (58% of", self.text("#figures"))
        self.assertEqual(self.text("#shortfalls details"),
                         "1 required order, 7 t short: reason island gas all 7 t missing")
        self.assertEqual(self.text("#products tbody"), "oil 6 t 6 t 0 t gas 11 t 4 t 7 t")
        self.assertIn(
            "north Mon 2 Mar 10:00–11:00 arrives 09:00, waits 1 h; window 10:00–12:00",
            self.text(".sheet"))
        self.assertEqual(self.page.each("#search circle", "e.classList.length"), [1, 0])

    def test_a_sheet_says_where_its_vehicle_starts_and_ends(self):
        instance, plan = small_case()
        instance["vehicleTypes"][0]["startLocation"] = "@north"
        plan["routes"][0]["startTime"] = 3
        self.show(instance, plan)
        self.assertEqual([" ".join(text.split()) for text in self.page.each("td[colspan]")], [
            "Starts empty from north, Mon 2 Mar 03:00",
            "Loads again at depot depot, Mon 2 Mar 21:00",
            "Ends at depot depot, Tue 3 Mar 08:00",
        ])

    def test_compartments_are_to_scale_and_empty_stop_by_stop(self):
        self.show(*small_case())
        tanks = '.sheet[data-trip="0"] .tank'
        wide, narrow = self.page.each(tanks, "e.offsetWidth")[:2]
        self.assertAlmostEqual(wide / narrow, 3, delta=0.1)
        levels = self.page.each(
            tanks, 'Math.round(parseFloat(e.querySelector(".left")?.style.height ?? 0))')
        self.assertEqual(levels, [100, 50, 33, 50, 0, 0])
        oil, gas = self.page.each("#product-key .swatch", "e.style.background")
        self.assertNotEqual(oil, gas)
        self.assertEqual(self.page.each(".tank .left", "e.style.background"),
                         [oil, gas, oil, gas, gas])

    def test_picking_a_trip_highlights_it_everywhere(self):
        self.show(*small_case())
        self.assert_picked()
        self.page.click('.sheet[data-trip="1"] button')
        self.assert_picked(1)
        self.page.click('#timeline [data-trip="0"] .service')
        self.assert_picked(0)
        self.assertEqual(sorted(self.page.each("#map text.stop")), ["1", "2"])
        [window] = self.page.each(".detail .window", "e.getBoundingClientRect().toJSON()")
        service = self.page.each(".detail .service", "e.getBoundingClientRect().toJSON()")[0]
        self.assertAlmostEqual(service["left"], window["left"], delta=1)
        self.assertAlmostEqual(2 * service["width"], window["width"], delta=1)
        self.page.press("ArrowRight")
        self.assert_picked(1)
        self.page.press("Escape")
        self.assert_picked()
        [top] = self.page.each('#map [data-trip="0"] .legs', "e.getBoundingClientRect().toJSON()")
        self.page.click_at(top["x"] + top["width"] / 3, top["y"] + 1)
        self.assert_picked(0)

    def test_picking_a_site_leaves_its_trips(self):
        self.show(*small_case())
        self.page.click('#map text[data-site="1"]')
        self.assert_picked(0)
        self.assertEqual(self.page.each(".sheet", "e.hidden"), [False, True])
        self.page.click("#shortfalls button")
        self.assertEqual(self.text("#site"), "island ordered gas 7 t (7 t short).")
        self.page.click("#show-all")
        self.assertEqual(self.page.each(".sheet", "e.hidden"), [False, False])

    def test_the_timeline_zooms_to_a_trip(self):
        self.show(*small_case())
        self.page.click('.sheet[data-trip="1"] button')
        self.page.click("#stretch")
        self.assert_picked(1)
        [share] = self.page.each("#timeline .picked .span", "parseFloat(e.style.width)")
        self.assertGreater(share, 95)
        self.assertEqual(self.text(".axis").split()[:7],
                         ["Mon", "2", "Mar", "22:00", "Tue", "3", "Mar"])

    def test_a_plan_that_breaks_a_rule_says_so(self):
        instance, plan = small_case()
        instance["customers"][0]["timeWindows"] = [{"start": 11, "end": 12}]
        self.show(instance, plan)
        self.assertIn("Not valid", self.text("#status"))
        self.assertIn("truck, trip 1, stop 1: north is closed", self.text("#violations"))

    def test_dragging_moves_the_map_and_keeps_the_pick(self):
        self.show(*small_case())
        self.page.click(".sheet button")
        left = "e.getBoundingClientRect().x"
        [before] = self.page.each("#map .depot", left)
        [frame] = self.page.each("#map", "e.getBoundingClientRect().toJSON()")
        x, y = frame["x"] + 10, frame["y"] + 10
        self.page.mouse("mousePressed", x, y, clickCount=1)
        self.page.mouse("mouseMoved", x + 40, y, buttons=1)
        self.page.mouse("mouseReleased", x + 40, y, clickCount=1)
        self.page.settle()
        self.assertAlmostEqual(self.page.each("#map .depot", left)[0], before + 40, delta=1)
        self.assert_picked(0)

    def test_any_id_is_shown_as_text(self):
        markup = "</script><img src=x onerror=hit=1><!--<script>\"'&amp;@DATA@\\\u2028\u202e"
        special = {"north": "__proto__", "gas": "constructor"}
        self.show(*small_case(), rename=lambda name: special.get(name, name + markup))
        self.page.click(".sheet button")
        self.assert_picked(0)
        self.assertEqual(self.page.evaluate("typeof hit"), "undefined")
        self.assertEqual(self.page.each("img, script", "e.localName"), ["script", "script"])
        for name in ("name", "depot", "north", "east", "island", "oil", "gas", "fore", "warning"):
            self.assertIn(special.get(name, name + markup), self.page.each("bdi"))

    def test_a_plan_without_trips(self):
        instance, _ = small_case()
        shortfalls = [{"customer": customer["id"], **demand}
                      for customer in instance["customers"] for demand in customer["demands"]]
        self.show(instance, {"status": "STATUS_PARTIAL", "shortfalls": shortfalls})
        self.assertIn("4 orders short", self.text("#status"))
        self.assertEqual(len(self.page.each("#map .short")), 3)

    def test_sites_without_coordinates_are_laid_out_and_labelled(self):
        instance = json.loads((EXAMPLES / "cement-v3.json").read_text())
        self.solve_and_show(instance)
        self.assertIn("distance table", self.text("#map-note"))
        self.assertCountEqual(self.page.each("#map .label"),
                              [location["id"] for location in instance["locations"]])

    def test_printing_shows_every_sheet_in_full(self):
        trips = self.solve_and_show(json.loads((EXAMPLES / "fuel-day-40a.json").read_text()))
        self.on_paper()
        self.assertEqual(self.page.each(".sheet", "e.offsetHeight > 0"), [True] * len(trips))
        self.assertFalse(any(self.page.each(".scroller", "e.scrollHeight > e.clientHeight + 1")))
        self.assertFalse(any(self.page.each(".tools, #print", "e.offsetHeight")))
        self.assertGreater(len(re.findall(rb"/Type /Page\b", self.page.pdf())), 2)
        self.page.evaluate('document.querySelector("[data-vehicle]").click()')
        own_trips = json.loads(self.plan.read_text())["routes"][0]["trips"]
        self.assertEqual(sum(self.page.each(".sheet", "e.offsetHeight > 0")), len(own_trips))
        self.assertEqual(self.page.each("#totals", "e.offsetHeight"), [0])

    def test_a_thousand_customers(self):
        trips = self.solve_and_show(crowd(1000))
        self.assertEqual(len(self.page.each("#map .customer")), 1000)
        self.assertLess(self.report.stat().st_size, 1_000_000)
        self.assertLess(self.page.evaluate("document.body.scrollHeight"), 2000)
        boxes = self.page.each("#map .label", "e.getBoundingClientRect().toJSON()")
        self.assertFalse([
            (a, b) for i, a in enumerate(boxes) for b in boxes[:i]
            if a["left"] < b["right"] and b["left"] < a["right"] and abs(a["y"] - b["y"]) < 8
        ])
        customer = trips[-1]["stops"][0]["customer"]
        self.page.type("#find", customer.upper())
        serving = [i for i, trip in enumerate(trips)
                   if customer in [stop["customer"] for stop in trip["stops"]]]
        self.assertEqual(self.page.each(".sheet:not([hidden])", "Number(e.dataset.trip)"), serving)
        self.assertIn(customer, self.page.each("#map .label"))
        self.page.click("#show-all")
        self.page.evaluate('document.querySelector(\'#timeline [data-trip="40"]\').click()')
        self.page.settle()
        self.assert_picked(40)
        pane, sheet = self.page.each("#trips, .sheet.picked", "e.getBoundingClientRect().top")
        self.assertAlmostEqual(sheet, pane, delta=2)
        self.page.click("#zoom-trip")
        self.assertLess(len(self.page.each("#map .site")), 950)
