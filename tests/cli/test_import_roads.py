"""The saved answers of OSRM and Valhalla, and the requests for them."""

import json

from program import SAMPLES, SMALL, ImportTest, load

OSRM = load(SAMPLES / "roads/osrm.json")
VALHALLA = load(SAMPLES / "roads/valhalla.json")
KILOMETRES = [0, 41.5, 36, 42, 0, "Infinity", 35.5, 63, 0]
HOURS = [0, .75, .5, 1, 0, "Infinity", .625, 1.25, 0]


class RoadTest(ImportTest):
    tables = {**ImportTest.tables,
              "sites": "site,type,lat,lon\nD,depot,51.68,7.81\nA,,51.96,7.62\nB,,51.51,7.46\n"}

    def flags(self, answer):
        return ["--matrix", self.write("answer.json", answer)]

    def network(self, answer, *flags, **tables):
        network = self.imported(*self.flags(answer), *flags, **tables)["networks"][0]
        return network.get("distances"), network.get("durations")


class Answers(RoadTest):
    def test_every_form_gives_the_same_network(self):
        pairs = VALHALLA["sources_to_targets"]
        concise = {"sources_to_targets": {
            "distances": [[pair["distance"] for pair in row] for row in pairs],
            "durations": [[pair["time"] for pair in row] for row in pairs]}}
        for answer in [OSRM, VALHALLA, concise, json.dumps(OSRM).encode("utf-16"),
                       {**VALHALLA, "sources": [VALHALLA["sources"]]}]:
            with self.subTest(answer):
                self.assertEqual(self.network(answer), (KILOMETRES, HOURS))
                self.assertIn('no route for 1 leg, such as from "A" to "B"', self.warnings)

    def test_units(self):
        self.assertAlmostEqual(self.network({**VALHALLA, "units": "miles"})[0][2], 36 * 1.609344)
        distances, durations = self.network(OSRM, "--distance-unit=m", "--time-unit=min")
        self.assertEqual((distances[1], durations[1]), (41500, 45))

    def test_sites_are_found_by_their_coordinates(self):
        sites = "site,type,lat,lon\nB,,51.51,7.46\nD,depot,51.68,7.81\n"
        self.assertEqual(self.network(OSRM, sites=sites, orders="site,oil\nB,5\n")[0],
                         [0, 35.5, 36, 0])

    def test_an_answer_for_other_sites_is_refused(self):
        for answer in (OSRM, VALHALLA):
            self.rejected('sites.csv, row 3: "A" is not in answer.json', flags=self.flags(answer),
                          sites=self.tables["sites"].replace("51.96", "52.96"))
        self.rejected("is for 2 locations, and the plan has 3",
                      flags=self.flags({"durations": [[0, 1], [1, 0]]}))

    def test_osrm_gives_only_durations_by_default(self):
        self.assertEqual(self.network({**OSRM, "distances": None}), (None, HOURS))
        self.assertIn("annotations=distance,duration", self.warnings)

    def test_estimated_pairs_are_named(self):
        self.network({**OSRM, "fallback_speed_cells": [[0, 1]]})
        self.assertIn("has estimated straight lines", self.warnings)

    def test_what_is_no_matrix(self):
        for answer, cause in [
            ({"code": "TooBig", "message": "Too many table coordinates"}, "TooBig Too many"),
            ({"error_code": 150, "error": "Exceeded max locations"}, "Exceeded max locations"),
            ({"routes": []}, "not an answer of OSRM or Valhalla"),
            (json.dumps(OSRM)[:-9], "not JSON, or not all of it"),
            ({"durations": [[0, 1], [1]]}, "durations[1]: expected a row of 2"),
            ({"durations": [[0, "1"], [1, 0]]}, "durations[0][1]: expected a number"),
        ]:
            self.rejected("answer.json", cause, flags=self.flags(answer))


class Requests(RoadTest):
    def request(self, *flags):
        return self.hpso("matrix-request", self.write("i.json", self.imported()), *flags).out

    def test_osrm_has_the_longitude_first(self):
        self.assertEqual(self.request("--for", "osrm", "--server", "https://osrm.example/"),
                         "https://osrm.example/table/v1/driving/7.81,51.68;7.62,51.96;7.46,51.51"
                         "?annotations=distance,duration\n")

    def test_valhalla(self):
        points = [{"lat": 51.68, "lon": 7.81}, {"lat": 51.96, "lon": 7.62},
                  {"lat": 51.51, "lon": 7.46}]
        self.assertEqual(json.loads(self.request("--for", "valhalla")), {
            "sources": points, "targets": points, "costing": "truck", "units": "kilometers"})

    def test_it_needs_degrees(self):
        self.refused(["matrix-request", SMALL, "--for", "osrm"], "no valid latitude and longitude")
