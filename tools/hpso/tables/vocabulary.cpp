#include "tables/vocabulary.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "text/moments.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

struct Translation {
  std::string_view meaning;
  unsigned tables;
  std::string_view words;  // each as name_key() gives it
};

constexpr unsigned kOfCargo = kDemandTables | kProductsTable | kLockedTable;

// Mostly German, French, Spanish, Italian, Dutch, Portuguese, Polish and Indonesian.
// clang-format off
constexpr auto kHeaderWords = std::to_array<Translation>({
    {"customer", kDemandTables | kLockedTable,
     "kunde kdnr kundennr kundennummer empfänger cliente codeclient codcliente codicecliente klant "
     "klantnr klantnummer klient odbiorca pelanggan kodepelanggan tankstelle клиент 客户"},
    {"site", kSitesTable,
     "kunde kdnr kundennr kundennummer standort cliente codeclient codcliente codicecliente código "
     "codigo codice klant klantnr klantnummer klient kod kode pelanggan lokasi клиент 客户"},
    {"display name", kPlaceTables,
     "kundenname firma bezeichnung nom raisonsociale nombre nome ragionesociale naam nazwa nama"},
    {"address", kPlaceTables,
     "adresse anschrift strasse ort stadt plz postleitzahl rue ville codepostal cp dirección "
     "direccion calle ciudad códigopostal codigopostal indirizzo città cap adres straat plaats "
     "endereço cidade cep ulica miasto kodpocztowy alamat kota kodepos адрес 地址"},
    {"note", kPlaceTables,
     "bemerkung bemerkungen hinweis notiz remarque remarques commentaire observaciones nota notas "
     "opmerking opmerkingen observação observações uwagi catatan keterangan примечание 备注"},
    {"order number", kOrdersTable,
     "auftrag auftragsnr auftragsnummer bestellnr bestellnummer commande pedido ordine ordernummer "
     "zamówienie nrzamówienia pesanan nopesanan заказ 订单号"},
    {"type", kSitesTable, "typ art tipo soort rodzaj jenis тип 类型"},
    {"latitude", kPlaceTables, "breitengrad breite latitud latitudine breedtegraad szerokość lintang "
                               "широта 纬度"},
    {"longitude", kPlaceTables, "längengrad länge longitud longitudine lengtegraad długość bujur "
                                "долгота 经度"},
    {"date", kOrdersTable | kFleetTable | kLockedTable,
     "datum lieferdatum liefertag datedelivraison fecha fechadeentrega data leverdatum tanggal дата "
     "日期"},
    {"window", kPlaceTables, "öffnungszeiten zeitfenster lieferfenster horaires créneau horario "
                             "orario horário openingstijden"},
    {"window start", kPlaceTables, "von ab anlieferungvon lieferungvon ouverture desde apertura "
                                   "dalle van abertura od buka jambuka"},
    {"window end", kPlaceTables, "bis anlieferungbis lieferungbis fermeture hasta cierre alle "
                                 "chiusura tot até fechamento do tutup jamtutup"},
    {"service time", kPlaceTables,
     "standzeit servicezeit entladezeit abladezeit tempsdeservice tempsdedéchargement "
     "tiempodeservicio tiempodedescarga tempodiscarico tempodedescarga lostijd czasrozładunku "
     "waktubongkar"},
    {"discharge rate", kPlaceTables, "pumpleistung entladerate débit caudal vazão debiet"},
    {"product", kOfCargo, "produkt artikel sorte ware produit producto prodotto produto produk "
                          "towar barang продукт товар 产品"},
    {"quantity", kOrdersTable | kLockedTable,
     "menge bestellmenge liefermenge quantité quantite cantidad quantità quantidade hoeveelheid "
     "ilość jumlah kuantitas количество объем 数量"},
    {"unit", kDemandTables, "einheit me unité unidad unità unidade eenheid jednostka satuan"},
    {"ignore", kDemandTables, "lfdnr rabatt betrag montant importe importo bedrag cena цена telp"},

    {"capacity", kTanksTable, "kapazität fassungsvermögen tankgrösse capacité capacidad capacità "
                              "capacidade capaciteit inhoud pojemność kapasitas"},
    {"level", kTanksTable, "füllstand bestand niveau nivel livello nível voorraad stan stok"},
    {"safety stock", kTanksTable, "mindestbestand sicherheitsbestand stockdesécurité "
                                  "stockdeseguridad scortaminima minimumvoorraad stokminimum"},
    {"usage", kTanksTable, "verbrauch absatz consommation consumo verbruik zużycie pemakaian"},
    {"daily usage", kTanksTable, "tagesverbrauch tagesabsatz consumodiario dagverbruik"},

    {"vehicle", kFleetTable | kLockedTable,
     "kennzeichen fahrzeug lkw schiff véhicule camion immatriculation navire vehículo camión "
     "matrícula veicolo targa veículo placa voertuig kenteken pojazd kendaraan truk kapal nopol"},
    {"count", kFleetTable, "anzahl nombre unidades aantal liczba"},
    {"compartments", kFleetTable, "kammern compartiments compartimentos scomparti compartimenti "
                                  "compartimenten komory kompartemen отсеки"},
    {"compartment", kFleetTable | kLockedTable, "kammer compartimento scomparto komora palka"},
    {"capacity", kFleetTable, "kapazität volumen fassungsvermögen capacité capacidad capacità "
                              "capacidade capaciteit inhoud pojemność kapasitas"},
    {"max payload", kFleetTable, "nutzlast zuladung chargeutile cargaútil portata laadvermogen "
                                 "ładowność muatan"},
    {"speed", kFleetTable, "geschwindigkeit vitesse velocidad velocità velocidade snelheid prędkość "
                           "kecepatan скорость"},
    {"shift", kFleetTable, "schicht arbeitszeit turno dienst zmiana"},
    {"shift start", kFleetTable, "schichtbeginn beginn von début inicio inizio início mulai"},
    {"shift end", kFleetTable, "schichtende ende bis fin fine fim einde selesai"},
    {"fixed cost", kFleetTable, "fixkosten coûtfixe costefijo costofijo costofisso custofixo "
                                "vastekosten kosztstały biayatetap"},
    {"depot", kFleetTable | kLockedTable, "lager standort dépôt depósito deposito baza depo"},
    {"density", kProductsTable, "dichte densité massevolumique densidad densità densidade dichtheid "
                                "gęstość densitas beratjenis плотность 密度"},
    {"from", kLinkTables | kChangeoversTable, "von de desde da van od dari"},
    {"to", kLinkTables | kChangeoversTable, "nach à vers a hasta para naar do ke"},
    {"distance", kLinkTables, "entfernung strecke distancia distanza distância afstand odległość jarak"},
    {"duration", kLinkTables, "fahrzeit dauer durée tiempo duración durata tempo reistijd czas waktu"},
});

constexpr auto kTableWords = std::to_array<std::pair<TableKind, std::string_view>>({
    {kOrdersTable, "orders order deliveries demand aufträge auftraege bestellungen commandes pedidos "
                   "ordini bestellingen zamówienia pesanan заказы 订单"},
    {kSitesTable, "sites site customers clients locations stations kunden standorte clientes clienti "
                  "klanten locaties klienci pelanggan lokasi клиенты 客户"},
    {kFleetTable, "fleet vehicles trucks ships fahrzeuge fuhrpark flotte véhicules camions flota "
                  "vehículos camiones flotta veicoli frota veículos voertuigen wagenpark pojazdy "
                  "armada kendaraan 车辆"},
    {kProductsTable, "products product produkte artikel produits productos prodotti produtos "
                     "producten produkty produk 产品"},
    {kDistancesTable, "distances distance entfernungen distancias distanze distâncias afstanden "
                      "odległości jarak"},
    {kDurationsTable, "durations fahrzeiten durées tiempos reistijden"},
    {kTanksTable, "tanks silos cuves tanques serbatoi zbiorniki tangki"},
    {kChangeoversTable, "changeovers cleaning reinigung produktwechsel nettoyage limpieza"},
    {kLockedTable, "locked"},
    {kPromisesTable, "promises"},
    {kTrafficTable, "traffic"},
});
// clang-format on

std::string_view look_up(const std::string& key, TableKind table) {
  const auto* found = std::ranges::find_if(kHeaderWords, [&](const Translation& entry) {
    return (entry.tables & table) != 0 && is_one_of(key, entry.words);
  });
  return found == kHeaderWords.end() ? "" : found->meaning;
}

// "Nº de pedido", "Codice ordine": the number or code of a thing stands for that thing.
std::string_view look_up_as_code(std::vector<std::string> words, TableKind table) {
  std::erase_if(words, [](const std::string& word) {
    return is_one_of(word,
                     "n n° no nr num numero número numéro nummer numer nomor code cod cód código "
                     "codigo codice kod kode id de del du di do");
  });
  const std::string_view meaning = look_up(name_key(join(words, "")), table);
  return meaning == "order number" || is_one_of(meaning, "customer site vehicle product") ? meaning
                                                                                          : "";
}

}  // namespace

std::string translate_header(const Column& column, TableKind table) {
  std::vector<std::string> words = header_words(column.name);
  if (words.empty() || words.size() > 8) return "";
  if (table == kTanksTable) {
    if (const auto weekday = weekday_named(words.back()))
      return field_name(Field::kUsage, table, *weekday + 1);
  }
  // "Kammer 2", "Menge in kg"
  std::string number;
  if (words.size() > 1 && all_digits(words.back()) && words.back().size() <= 2) {
    number = " " + words.back();
    words.pop_back();
  }
  for (const bool has_unit = !trailing_unit(column.name).empty(); !words.empty();
       words.pop_back()) {
    std::string_view meaning = look_up(name_key(join(words, "")), table);
    if (meaning.empty()) meaning = look_up_as_code(words, table);
    if (!meaning.empty()) {
      const std::string numbered = std::string(meaning) + number;
      return recognise_column(numbered, table).field == Field::kUnknown ? "" : numbered;
    }
    if (!has_unit) break;
  }
  return "";
}

std::optional<TableKind> translate_table_name(std::string_view name) {
  for (const std::string& word : header_words(name)) {
    for (const auto& [kind, words] : kTableWords) {
      if (is_one_of(word, words)) return kind;
    }
  }
  return std::nullopt;
}

std::string translate_site_kind(std::string_view word) {
  const std::string key = name_key(word);
  if (is_one_of(key,
                "lager tanklager werk dépôt usine depósito almacén planta deposito magazijn "
                "magazyn baza depo gudang pabrik склад 仓库")) {
    return "depot";
  }
  return is_one_of(key, "kunde tankstelle cliente klant klient pelanggan клиент 客户") ? "customer"
                                                                                       : "";
}

}  // namespace hpso::cli
