"""The saved answers of OSRM and Valhalla, and the requests for them."""

import json
from typing import Any
from urllib.parse import parse_qs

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

    def test_a_site_near_the_point_of_another_is_refused(self) -> None:
        for answer, latitude in (VALHALLA, "51.987"), (OSRM, "51.963"):  # 3 km, and 330 m
            self.rejected('"A" is not in answer.json', flags=self.flags(answer),
                          sites=self.tables["sites"].replace("51.96", latitude))
        self.rejected('"B" and "A" have one point', flags=self.flags(VALHALLA),
                      sites=self.tables["sites"].replace("51.51,7.46", "51.968,7.62"))

    def test_a_site_off_the_road_is_found_in_a_part_of_an_answer(self) -> None:
        sites = "site,type,lat,lon\nD,depot,51.68,7.81\nB,,51.518,7.46\n"
        self.assertEqual(self.network(VALHALLA, sites=sites, orders="site,oil\nB,5\n")[0],
                         [0, 36, 35.5, 0])
        self.assertIn('"B" is 0.89 km from its point on a road', self.warnings)

    def test_a_negative_distance_gives_way_to_the_way_back(self) -> None:
        run = self.hpso("import", SAMPLES / "import-faults/negative-distance", "-o", "-")
        self.assertEqual(json.loads(run.out)["networks"][0]["distances"][5], .052)
        self.assertIn('gives -37.5 metres from "A" to "B"', run.err)

    def test_kilometres_in_osrms_format_are_refused(self) -> None:
        answer = {**OSRM, "distances": [[0, 41.5, 36], [42, 0, 60], [35.5, 63, 0]]}
        self.rejected("not in metres", flags=self.flags(answer))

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
            "sources": points, "targets": points, "costing": "truck", "units": "kilometers",
            "format": "osrm"})
        body = json.loads(self.request("--for", "valhalla", "--hazmat"))
        self.assertEqual(body["costing_options"], {"truck": {"hazmat": True}})

    def test_it_needs_degrees(self):
        self.refused(["matrix-request", SMALL, "--for", "osrm"], "no valid latitude and longitude")


def answer_to(request: str) -> Any:
    """That of a stock server, on whose roads the way east takes longer."""
    if request.startswith("{"):
        body = json.loads(request)
        sources, targets = ([[point["lon"], point["lat"]] for point in body[side]]
                            for side in ("sources", "targets"))
        fits = len(sources) * len(targets) <= 2500
    else:
        path, query = request.rpartition("/")[2].split("?")
        points = [[float(degrees) for degrees in pair.split(",")] for pair in path.split(";")]
        lists = parse_qs(query)
        sources, targets = ([points[int(i)] for i in lists[side][0].split(";")]
                            if side in lists else points for side in ("sources", "destinations"))
        fits = len(points) <= 100
    if not fits:
        return {"code": "TooBig"}
    metres = [[road_metres(a, b) for b in targets] for a in sources]
    return {"code": "Ok", "distances": metres, "durations": metres,
            "sources": [{"location": [x, y + 1e-4], "distance": 11.1} for x, y in sources],
            "destinations": [{"location": [x, y + 1e-4], "distance": 11.1} for x, y in targets]}


def road_metres(a: list[float], b: list[float]) -> int:
    return round(abs(a[0] - b[0]) * (2e5 if b[0] > a[0] else 1e5) + abs(a[1] - b[1]) * 2e5)


class SplitRequests(RoadTest):
    # The last two sites are at one place.
    points = [[round(7 + i % 11 / 100, 2), round(51 + i // 11 / 100, 2)]
              for i in [*range(104), 103]]
    tables = {**ImportTest.tables,
              "sites": "site,lon,lat\n" + "".join(
                  f"S{i},{x},{y}\n" for i, (x, y) in enumerate(points)),
              "orders": "site,oil (t)\n" + "".join(f"S{i},5\n" for i in range(1, len(points)))}

    def answers(self, *flags: str) -> list[str]:
        run = self.hpso("matrix-request", self.write("i.json", self.imported()), "--for", *flags)
        self.warnings = run.err
        return [json.dumps(answer_to(line)) for line in run.out.splitlines()]

    def test_the_answers_of_stock_servers_are_put_together(self) -> None:
        expected = [road_metres(a, b) for a in self.points for b in self.points]
        for flags in ("osrm", "--max-locations=100"), ("valhalla", "--max-pairs=2500"):
            answers = self.answers(*flags)
            self.assertEqual(len(answers), 9)
            self.assertEqual(self.network("".join(answers), "--distance-unit=m")[0], expected)
        more = self.write("more.json", "[" + ",".join(answers[:4]) + "]")
        found = self.network("\n".join(reversed(answers[4:])), "--matrix", more,
                             "--distance-unit=m")
        self.assertEqual(found[0], expected)

    def test_a_missing_or_failed_answer_is_named(self) -> None:
        answers = self.answers("osrm", "--max-locations=100")
        self.rejected('no answer has the metres from "S0" to "S35"',
                      flags=self.flags("".join(answers[:1] + answers[2:])))
        self.rejected("answer.json, answer 2: the server answered with an error",
                      flags=self.flags(answers[0] + '{"code": "TooBig"}'))

    def test_a_request_that_no_stock_server_takes_gets_a_warning(self) -> None:
        self.assertEqual(self.answers("valhalla"), ['{"code": "TooBig"}'])
        self.assertIn("--max-pairs 2500", self.warnings)
