"""Tables in other languages: the first attempt's report, and the mapping file of the second."""

import json

from program import ProgramTest
from workbooks import workbook_parts, zipped

GERMAN = {
    "Bestellungen": "Lieferungen am Montag, 09.11.2026;;;;\n;;;;\n"
                    "Auftrag;Kunden-Nr.;Sorte;Menge (l);Hinweis\n"
                    "B-311;00731;Diesel;9.000;Hofeinfahrt\nB-312;00731;Heizöl;2.500;\n"
                    "B-313;2208;Diesel;11.000;\nSumme;;;22.500;\n",
    "Kunden": "Kunden-Nr.;Name;Ort;Breite;Länge;von;bis;Abladezeit (min)\n"
              "L1;Lager Nord;Kassel;51,3127;9,4797;05:00;19:00;25\n"
              "00731;Mühle Groß;Fritzlar;51,1310;9,2740;07:00;12:30;15\n"
              "2208;Autohof;Warburg;51,4890;9,1460;06:00;16:00;20\n",
    "Fuhrpark": "Kennzeichen;Kammern (l);Nutzlast (kg);Kosten (€/km);Beginn;Ende;Tempo (km/h)\n"
                "KS-T 12;12000/9000/4000;21.500;1,45;05:00;14:00;52\n",
    "Sorten": "Sorte;Dichte (kg/l)\nDiesel;0,832\nHeizöl;0,85\n",
}
# The program knows no word of this language.
ESTONIAN = {
    "tellimused": "Tellimus,Saaja,Kaup,Kogus (l)\nT-1,K1,diisel,9000\nT-2,K1,bensiin,2500\n"
                  "T-3,K2,diisel,11000\n",
    "kohad": "Tunnus,Liik,Laius,Pikkus,Avatud\nL1,ladu,58.3801,26.7225,05:00-19:00\n"
             "K1,ostja,58.2225,26.4211,07:00-12:30\nK2,ostja,58.7467,26.3939,06:00-16:00\n",
    "autod": "Auto,Sektsioonid (l),Kiirus (km/h)\n123 ABC,12000+9000+4000,52\n",
}


def quantities(instance):
    return {c["id"]: [d["quantity"] for d in c["demands"]] for c in instance["customers"]}


class MappingTest(ProgramTest):
    def save(self, tables, encoding="utf-8"):
        (self.folder / "day").mkdir(exist_ok=True)
        for name, text in tables.items():
            self.write(f"day/{name}.csv", text.encode(encoding))
        return "day"

    def first_attempt(self, *inputs):
        return self.hpso("import", *inputs, "--write-mapping", "map.ini", "-o", "i.json",
                         status=2).err

    def second_attempt(self, *inputs):
        run = self.hpso("import", *inputs, "--mapping", "map.ini", "-o", "-")
        self.warnings = run.err
        return json.loads(run.out)


class TwoAttempts(MappingTest):
    def test_a_german_export(self):
        self.save(GERMAN, "cp1252")
        flags = ["--orders=day/Bestellungen.csv", "--sites=day/Kunden.csv",
                 "--fleet=day/Fuhrpark.csv", "--products=day/Sorten.csv"]
        report = self.first_attempt(*flags)
        for name in ("quantity", "compartments", "latitude", "longitude"):
            self.assertIn(f'the header has no column "{name}"; it may be column', report)
        self.assertIn("these columns are not used", report)
        instance = self.second_attempt(*flags)
        self.assertEqual(quantities(instance), {"00731": [9000, 2500], "2208": [11000]})
        self.assertEqual(instance["units"]["time_zero"], "2026-11-09T00:00:00")
        customer, truck = instance["customers"][0], instance["vehicle_types"][0]
        self.assertEqual(
            (customer["demands"][0]["reference"], customer["note"], customer["time_windows"],
             customer["service_time"], instance["locations"][1]["name"]),
            ("B-311", "Hofeinfahrt", [{"start": 7, "end": 12.5}], .25, "Mühle Groß"))
        self.assertEqual(
            (truck["max_payload"], truck["cost_per_distance"], truck["speed"], truck["shift"]),
            (21500, 1.45, 52, {"start": 5, "end": 14}))
        self.assertEqual(self.second_attempt("day"), instance)

    def test_a_language_that_the_program_does_not_know(self):
        book = self.write("book.xlsx", zipped(workbook_parts(ESTONIAN)))
        for given in (self.save(ESTONIAN), book):
            with self.subTest(given):
                report = self.first_attempt(given)
                self.assertRegex(report, "the orders table is missing.*it may be .*tellimused")
                self.assertRegex(report, "the fleet table is missing.*it may be .*autod")
                instance = self.second_attempt(given)
                self.assertEqual(quantities(instance), {"K1": [9000, 2500], "K2": [11000]})
                self.assertEqual(instance["depots"][0]["id"], "L1")
                self.assertEqual(instance["locations"][0]["lat_lng"]["latitude"], 58.3801)
            (self.folder / "map.ini").unlink()

    def test_numbered_compartments_and_commas_in_headers(self):
        self.first_attempt(self.save({
            "заявки": "АЗС;Топливо;Объём, л\nЮг;ДТ;5000\nСевер;АИ;3000\nСевер;ДТ;4000\n",
            "точки": "Точка;Место\nБаза;55.7501, 37.6101\nЮг;55.6001, 37.6001\n"
                     "Север;55.9001, 37.5501\n",
            "парк": "Номер;Секция 1, л;Секция 2, л;Скорость, км/ч;Год\nА123ВС;8000;6000;45;2019\n",
        }))
        self.assertRegex((self.folder / "map.ini").read_text("utf-8"),
                         r"Год = \?.*\n# The meanings are ignore, date, vehicle")
        instance = self.second_attempt("day")
        self.assertEqual(quantities(instance), {"Юг": [5000], "Север": [3000, 4000]})
        self.assertEqual(instance["vehicle_types"][0]["compartments"],
                         [{"capacity": 8000}, {"capacity": 6000}])

    def test_the_number_of_a_thing_stands_for_it(self):
        for header in ("Nº de pedido", "N° commande", "Numero ordine"):
            self.first_attempt(self.save({
                "pedidos": f"{header};Cliente;Producto;Cantidad (L)\n0071;C1;gasóleo;5000\n",
                "clientes": "Código;Latitud;Longitud\nALM;40.34;-3.71\nC1;40.31;-3.73\n",
                "camiones": "Matrícula;Compartimentos (L)\n1234 KLM;8000+6000\n",
            }))
            demand = self.second_attempt("day")["customers"][0]["demands"][0]
            self.assertEqual(demand.get("reference"), "0071", header)
            (self.folder / "map.ini").unlink()

    def test_the_mapping_serves_the_next_day(self):
        self.first_attempt(self.save(GERMAN))
        self.save({"Bestellungen": "Lieferungen am 10.11.2026\nKunden-Nr.;Menge (l);Sorte;Auftrag\n"
                                   "2208;4.000;Heizöl;B-320\n"})
        instance = self.second_attempt("day")
        self.assertEqual(quantities(instance), {"2208": [4000]})
        self.assertEqual(instance["units"]["time_zero"], "2026-11-10T00:00:00")
        self.assertIn('the table has no column "Hinweis"', self.warnings)

    def test_an_edited_mapping_is_never_replaced(self):
        self.write("map.ini", "# mine\n")
        self.assertIn("map.ini exists", self.first_attempt(self.save(GERMAN)))
        self.assertEqual((self.folder / "map.ini").read_text(), "# mine\n")


class Format(MappingTest):
    mapping = ("[settings]\nname = Tartu\u00a0# its name\n[orders: tell*]\nSaaja = customer\n"
               'column C = product\n"Kogus (l)" = quantity\nTellimus = ignore\n'
               "[sites: kohad.csv]\nTunnus = site\nLiik = type\nLaius = latitude\n"
               "Pikkus = longitude\nAvatud = ?\n[fleet: autod]\nAuto = vehicle\n"
               "Sektsioonid = compartments\nKiirus = speed (mph)\n[words]\nladu = depot\n"
               "ostja = customer\n")

    def test_each_kind_of_line(self):
        self.write("map.ini", self.mapping)
        instance = self.second_attempt(self.save(ESTONIAN), "--distance-unit=mi")
        self.assertEqual((instance["name"], instance["vehicle_types"][0]["speed"]), ("Tartu", 52))
        self.assertEqual(quantities(instance), {"K1": [9000, 2500], "K2": [11000]})
        self.assertIn('("Avatud"): this column is not used', self.warnings)
        self.assertEqual(self.second_attempt("day", "--name=Elva")["name"], "Elva")

    def test_each_mistake_gets_its_line(self):
        self.save(ESTONIAN)
        for right, wrong, message in [
            ("= customer", "= custmer", 'line 4: "custmer" is no column of the orders table'),
            ("name =", "nmae =", 'line 2: there is no setting "nmae"'),
            ("[fleet:", "[trucks:", 'line 14: "trucks" is not one of'),
            ("Auto =", "Auto", "line 15: expected NAME = VALUE"),
            ("= depot", "= store room", 'line 19: "store room" is not one of'),
        ]:
            self.write("map.ini", self.mapping.replace(right, wrong, 1))
            self.refused(["import", "day", "--mapping", "map.ini", "-o", "-"], message)
