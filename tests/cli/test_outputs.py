"""What people read of a plan: the schedule, CSV and GeoJSON."""

import csv
import io
import json
import re

from program import QUICK, SAMPLES, SMALL, SMALL_PLAN, ProgramTest, load

# The clocks go forward at time 2 of this day, so time 6 is 07:00.
DAY, DAY_PLAN = SAMPLES / "day/instance.json", SAMPLES / "day/plan.json"


def errand(**units):
    """A truck at speed 50 serves a customer 30 away, from time 8."""
    return {
        "units": units,
        "products": [{"id": "diesel"}],
        "locations": [{"id": "terminal", "point": {}}, {"id": "north", "point": {"y": 30}}],
        "depots": [{"id": "terminal"}],
        "customers": [{"id": "north", "time_windows": [{"start": 8, "end": 8}],
                       "demands": [{"product": "diesel", "quantity": 5}]}],
        "vehicle_types": [{"id": "truck", "speed": 50, "compartments": [{"capacity": 7}]}],
    }


class OutputTest(ProgramTest):
    def rows(self, *arguments):
        text = self.hpso(*arguments, "-o", "-", "--format", "csv").stdout.decode("utf-8-sig")
        return list(csv.DictReader(io.StringIO(text, newline="")))

    def features(self, *arguments):
        run = self.hpso(*arguments, "-o", "-", "--format", "geojson")
        return [feature["properties"] for feature in json.loads(run.out)["features"]]


class Times(OutputTest):
    def service_start(self, instance):
        solve = ["solve", self.write("in.json", instance), *QUICK]
        return (self.rows(*solve)[0]["service_start"],
                self.features(*solve)[-1]["visits"][0]["service_start"])

    def test_as_much_of_a_clock_as_the_units_give(self):
        for units, cell, stamp in [
            ({}, "8", 8),
            ({"time": "h"}, "08:00:00", "08:00:00"),
            ({"time": "h", "time_zero": "20:00"}, "day 2 04:00:00", "day 2 04:00:00"),
            ({"time": "h", "time_zero": "2026-03-13 06:00"},
             "2026-03-13 14:00:00", "2026-03-13T14:00:00"),
            ({"time": "h", "time_zero": "13.03.2026", "time_zone": "Asia/Jakarta"},
             "2026-03-13 08:00:00", "2026-03-13T08:00:00+07:00"),
            ({"time": "h", "time_zero": "2026-03-28T23:00:00Z", "time_zone": "Europe/Berlin"},
             "2026-03-29 09:00:00", "2026-03-29T09:00:00+02:00"),
        ]:
            with self.subTest(units):
                self.assertEqual(self.service_start(errand(**units)), (cell, stamp))
                self.assertEqual(self.hpso("validate", "in.json").err, "")

    def test_distances_are_not_passed_off_as_times(self):
        for units in ({"distance": "km"}, {"distance": "km", "time": "h"}):
            instance = errand(**units)
            del instance["customers"][0]["time_windows"], instance["vehicle_types"][0]["speed"]
            self.assertEqual(self.service_start(instance), ("", None))
            self.assertNotIn("Time", self.hpso("solve", "in.json", *QUICK).out)

    def test_a_label_that_cannot_be_read_gets_one_warning_from_each_command(self):
        for field, units in [
            ("time_zero", {"time": "h", "time_zero": "Friday"}),
            ("time_zero", {"time_zero": "2026-03-13"}),
            ("time_zone", {"time": "h", "time_zero": "2026-03-13", "time_zone": "Europe/Berlim"}),
        ]:
            self.write("in.json", errand(**units))
            for command in (["validate", "in.json"], ["solve", "in.json", *QUICK, "-o", "p.json"],
                            ["check", "in.json", "p.json"], ["export", "in.json", "p.json"]):
                with self.subTest(units=units, command=command[0]):
                    self.assertEqual(self.hpso(*command).err.count(f": units.{field}: "), 1)

    def test_a_breach_is_told_in_local_time(self):
        instance = load(DAY)
        instance["customers"][1]["time_windows"] = [{"start": 11, "end": 13}]
        run = self.hpso("check", self.write("in.json", instance), DAY_PLAN, status=1)
        self.assertIn("2026-03-29 11:45", run.out)
        self.assertNotIn("+01:00", run.out)


class DispatchersDay(OutputTest):
    def test_the_schedule(self):
        self.assertEqual(self.hpso("export", DAY, DAY_PLAN).out,
                         (SAMPLES / "day/schedule.txt").read_text("utf-8"))

    def test_the_csv(self):
        first, rest, late, tank, _ = self.rows("export", DAY, DAY_PLAN)
        self.assertEqual({key: value for key, value in rest.items() if value}, {
            "vehicle_type": "HAM-B 101", "vehicle": "1", "trip": "2", "event": "break",
            "service_start": "2026-03-29 10:00:00", "departure": "2026-03-29 10:45:00"})
        for row, cells in [
            (first, {"depot": "", "load_start": "", "locked": "yes", "reference": "00412",
                     "name": "Autohof Süd", "address": "Am Kreuz 2", "note": "Gate code 0815",
                     "unit": "L", "weight": "1800", "weight_unit": "kg", "event": "delivery"}),
            (late, {"name": "'=Hof Müller", "due_time": "2026-03-29 11:00:00", "locked": "no",
                    "lateness": "0:45:00", "ordered": "6000", "min_quantity": "5000",
                    "weight": "6375", "weight_limit": "9000", "cleaned_of": "petrol",
                    "cleaning_time": "0:15:00"}),
            (tank, {"level_before": "275", "level_after": "2275", "weight": "1700"}),
        ]:
            self.assertEqual({key: row[key] for key in cells}, cells)

    def test_an_instance_without_the_fields_has_no_columns_for_them(self):
        self.assertEqual(list(self.rows("export", SMALL, SMALL_PLAN)[0])[13:],
                         ["departure", "unit", "weight"])

    def test_the_geojson(self):
        first, second, home, depot, station, farm, tank = self.features("export", DAY, DAY_PLAN)
        self.assertEqual([first[key] for key in ("depot", "locked", "loaded", "weight")],
                         [None, True, {"petrol": 2400}, 1800])
        self.assertEqual(second["breaks"], [
            {"start": "2026-03-29T10:00:00+02:00", "end": "2026-03-29T10:45:00+02:00"}])
        self.assertEqual(second["cleanings"], [
            {"compartment": "1", "from_product": "petrol", "to_product": "heating oil",
             "time": 0.25, "cost": 40}])
        self.assertEqual([home["kind"], home["distance"], home["distance_unit"]],
                         ["return", 50, "km"])
        self.assertEqual(depot["address"], "Hafenstraße 1\n59067 Hamm")
        self.assertEqual([station["references"], station["note"]],
                         [{"petrol": "00412"}, "Gate code 0815"])
        self.assertEqual([farm["late"], farm["visits"][0]["lateness"]], [True, 0.75])
        self.assertEqual(tank["tanks"], {"heating oil": {
            "capacity": 3000, "safety_stock": 200, "level": 1500, "lowest_level": 275,
            "lowest_time": "2026-03-29T13:15:00+02:00", "final_level": 1100}})

    def test_what_a_valid_plan_leaves_out_is_worked_out(self):
        self.write("plan.json", re.sub(r'"(arrival|distance|cost)": (?!300|367)[\d.]+', r'"\1": 0',
                                       DAY_PLAN.read_text("utf-8")))
        self.assertEqual(self.rows("export", DAY, "plan.json")[0]["arrival"], "2026-03-29 07:30:00")
        self.assertEqual(self.features("export", DAY, "plan.json")[0]["distance"], 50)
        self.assertEqual(self.hpso("export", DAY, "plan.json").out,
                         self.hpso("export", DAY, DAY_PLAN).out)

    def test_words_cannot_steer_the_terminal(self):
        text = DAY.read_text("utf-8")
        for word in ("Autohof", "Am Kreuz", "Gate", "00412"):
            text = text.replace(word, "\\u001b[2J")
        out = self.hpso("export", self.write("in.json", text), DAY_PLAN).out
        self.assertEqual((out.count("\x1b"), out.count("\\x1b[2J")), (0, 4))


class Restrictions(ProgramTest):
    def files_of(self, instance: dict, plan: dict, *flags: str, status: int = 0) -> dict[str, str]:
        export = ["export", self.write("in.json", instance), self.write("plan.json", plan), *flags]
        files = {name: self.hpso(*export, "-o", "-", "--format", name, status=status).out
                 for name in ("html", "csv", "geojson")}
        return {**files, "schedule": self.hpso(*export, status=status).out}

    def test_no_price_changes_a_file_without_costs(self) -> None:
        def priced(price: float) -> tuple[dict, dict]:
            instance, plan = load(DAY), load(DAY_PLAN)
            instance["units"]["currency"] = f"coin {price}"
            instance["makespan_cost"] = instance["changeovers"][0]["cost"] = price
            instance["locations"][3]["access_cost"] = price
            instance["baseline"] = {"vehicle_change_cost": price,
                                    "promises": [{"customer": "10047", "vehicle": "HAM-B 205"}]}
            instance["depots"][0]["stock"] = [{"product": "petrol"}, {
                "product": "heating oil", "quantity": 8000, "capacity": 8000,
                "production": [{"rate": 900}], "lost_production_cost": price}]
            _, farm, tank = instance["customers"]
            farm.update(visit_cost=price, lateness_cost=price)
            farm["demands"][0]["shortfall_cost"] = price
            tank["demands"][0]["tank"].update(holding_cost=price, refill_cost=price)
            for kind in instance["vehicle_types"]:
                kind.update(fixed_cost=price, cost_per_distance=price, cost_per_time=price,
                            cost_per_trip=price, return_cost=price,
                            overtime=[{"duration": 1, "cost": price}])
            plan["shortfalls"][0].update(code="CODE_NOT_WORTH_COST", reason=f"it costs {price}")
            plan.update(cost=price, warnings=[{"message": f"{price} is dear"}],
                        search={"history": [{"cost": price}]})
            return instance, plan

        cheap, dear = (self.files_of(*priced(price), "--no-costs", status=1) for price in (3, 77))
        self.assertEqual(cheap, dear)
        self.assertIn("first clean [#1] of petrol: 15 min\n", dear["schedule"])
        cheap, dear = (self.files_of(*priced(price), status=1) for price in (3, 77))
        self.assertEqual([name for name in cheap if cheap[name] == dear[name]], ["csv"])

    def test_a_file_for_one_vehicle_has_nothing_of_the_rest(self) -> None:
        instance, plan = load(DAY), load(DAY_PLAN)
        instance["products"].append({"id": "secret"})
        instance["locations"].append({"id": "secret", "point": {"x": 4242}})
        instance["depots"].append({"id": "secret"})
        instance["customers"].append({
            "id": "secret", "location": "10023", "demands": [{"product": "secret", "quantity": 1}]})
        instance["customers"][0]["demands"].append(
            {"product": "heating oil", "quantity": 4242, "reference": "secret"})
        instance["vehicle_types"][1]["vehicle_names"] = ["secret"]
        instance["baseline"] = {"promises": [{"customer": "10047", "vehicle": "secret"}]}
        plan["shortfalls"][0]["reason"] = "secret"
        plan.update(warnings=[{"message": "secret"}], search={"seed": 4242})
        for name, text in self.files_of(instance, plan, "--vehicle=HAM-B 101", status=1).items():
            self.assertNotRegex(text, "secret|4242|HAM-B 205", name)
            self.assertIn("Autohof Süd", text)
        whole = self.files_of(instance, plan, status=1)
        self.assertEqual([name for name in whole if "secret" not in whole[name]], ["csv"])

    def test_a_breach_of_a_shared_limit_does_not_tell_of_the_others(self) -> None:
        instance = load(DAY)
        instance["depots"][0]["stock"] = [{"product": "heating oil", "quantity": 4242}]
        own, other = (self.files_of(instance, load(DAY_PLAN), "--vehicle", name, status=1)
                      for name in ("HAM-B 101", "HAM-B 205"))
        self.assertIn("BREACH: the depot does not have that much", own["schedule"])
        self.assertNotIn("4242", own["html"] + own["schedule"])
        self.assertTrue(other["schedule"].startswith("This is part of a plan that breaks rules"))

    def test_what_cannot_be_restricted_is_refused(self) -> None:
        export = ["export", DAY, DAY_PLAN]
        self.refused([*export, "--vehicle", "HAM", "-o", "a.csv"],
                     '--vehicle: no vehicle is called "HAM"')
        self.refused([*export, "--no-costs", "-o", "a.json"], "holds the whole plan")
        self.assertEqual(self.files(), [])


class Summary(ProgramTest):
    def test_a_plan_that_breaks_a_rule_is_never_called_complete(self):
        instance = load(SMALL)
        instance["vehicle_types"][0]["max_trips"] = 1
        out = self.hpso("export", self.write("in.json", instance), SMALL_PLAN, status=1).out
        self.assertTrue(out.startswith("Not valid: do not dispatch"))
        self.assertIn("Invalid plan, 1 violation: ", out)
        self.assertNotIn("Complete", out)

    def test_the_schedule_tells_of_breaches_promises_and_berths(self) -> None:
        instance = load(DAY)
        instance["vehicle_types"][0]["compartments"][0]["capacity"] = 7000
        instance["locations"][0].update(berths=1, bookings=[{"start": 7, "end": 7.75}])
        instance["baseline"] = {"time_change_cost": 4,
                                "promises": [{"customer": "10047", "time": 9}]}
        plan = load(DAY_PLAN)
        plan["routes"][0]["trips"][1]["load_start"] = 7.75
        out = self.hpso("export", self.write("in.json", instance), self.write("plan.json", plan),
                        status=1).out
        for line in ("HAM-B 101, trip 2 at Tanklager Hamm: compartment #1 is loaded with 7200 L, "
                     "but holds only 7000 L (off by 200 L)",
                     "BREACH: compartment #1 is loaded with 7200 L, but holds only 7000 L",
                     "arrives 2026-03-29 08:30, waits 15 min for a berth",
                     "=Hof Müller 2026-03-29 10:00 HAM-B 101 at 2026-03-29 11:45 4",
                     "Broken promises 4"):
            self.assertIn(line, [" ".join(each.split()) for each in out.splitlines()])

    def test_shortfalls_with_one_reason_share_its_sentence(self):
        instance = errand(quantity="t")
        instance["products"].append({"id": "gas"})
        instance["vehicle_types"][0]["compartments"][0]["allowed_products"] = ["diesel"]
        instance["customers"] += [
            {"id": f"home {i}", "location": "north", "demands": [
                {"product": "gas", "quantity": 2, **({"shortfall_cost": 1} if i < 5 else {})}]}
            for i in range(45)]
        out = self.hpso("solve", self.write("in.json", instance), *QUICK, "-q", status=1).out
        self.assertIn("Not delivered: 40 required orders, 80 t short\n  40 for one reason", out)
        self.assertIn("Not delivered: 5 optional orders, 10 t short\n  5 for one reason", out)
        self.assertEqual(out.count("can carry"), 2)
        self.assertEqual(out.count(" gas 2 t"), 45)
