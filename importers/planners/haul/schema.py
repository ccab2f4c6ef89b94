"""The long haul's tables and settings, with their other names in English, German, French and Spanish."""

from engine.planners.haul.problem import MAX_DAYS
from importers import common, words
from importers.schema import Column, Kind, TableSchema, schema_of

_NAME = f"{words.NAME}; name id"
_AT = "start, place, depot, town, home, coordinate, based, residencia; place start current depot"
_FROM = "from, pickup, start, departure, Ausgangsort, Ladeort; place town from"
_TO = "to, delivery, arrival, after, vers, Entladeort; place town to"
_DAY = "day, first day, earliest day"
_DAY_ALONE = {"Pickup": "load day, ready day", "Delivery": "due day"}


def _opening(end: str, work: str, first_day: str) -> tuple[Column, ...]:
    about = f"The first day on which {work} may start. {first_day}"
    vocabulary = words.joined(words.prefixed(words.END_WORDS[end], _DAY), _DAY_ALONE[end])
    day = Column(f"{end} day", Kind.DAY, about, vocabulary)
    return day, *common.window(end, f"{work}, each day")


# fmt: off
LOADS = TableSchema("Loads", "A row for each full truckload.", "freight, load, request, job, viajes", (
    Column("Load", Kind.NAME, "A name or number that no other load has.",
           f"load id, load, request, job, {_NAME}"),
    Column("From", Kind.NAME, "The place where it is picked up.", _FROM,
           refers_to="Places", required=True),
    Column("To", Kind.NAME, "The place where it is delivered.", _TO,
           refers_to="Places", required=True),
    Column("Late cost per day", Kind.NUMBER, "For each day after Delivery day.",
           "late cost, penalty, late fee, late charge, Verzugskosten, Pönale; day",
           "1", most=1e6),
    *_opening("Pickup", "loading", "If empty, day 1."),
    *_opening("Delivery", "unloading", "Each day after it is late. If empty, Pickup day."),
    common.STATUS,
), (common.window_shorthand("Pickup"), common.window_shorthand("Delivery")))

TRUCKS = TableSchema("Trucks", "A row for each truck.", "vehicle", (
    Column("Truck", Kind.NAME, "A name that no other truck and no driver has.",
           f"vehicle, plate, {_NAME}"),
    Column("At", Kind.NAME, "Where it stands as day 1 begins.", _AT, refers_to="Places", required=True),
    common.STATUS,
), required=True)

DRIVERS = TableSchema("Drivers", "A row for each driver.", "driver, team", (
    Column("Driver", Kind.NAME, "A name that no other driver and no truck has.",
           f"driver name, driver, {_NAME}"),
    Column("At", Kind.NAME, "Where they are as day 1 begins.", _AT, refers_to="Places", required=True),
    common.STATUS,
), required=True)

PLACES = TableSchema("Places", "Where trucks may stop and crews change. Positions are for the map.",
                     "town, place", (
    Column("Place", Kind.NAME, "A name that no other place has.",
           f"place, town, {_NAME}"),
    *common.place(),
), common.place_shorthands(with_town=False), required=True)

ROADS = TableSchema("Roads", "A row for each road between two places. It runs both ways.",
                    "network, links, lanes, Straßen, Strecken, Relationen, routes, liaisons, carreteras, "
                    "tramos", (
    Column("From", Kind.NAME, "The place at one end.", _FROM, refers_to="Places", required=True),
    Column("To", Kind.NAME, "The place at the other end.", _TO, refers_to="Places", required=True),
    Column("Km", Kind.KM, "Its length.", f"length, {words.DRIVING_KM}", required=True, most=20_000),
    Column("Hours", Kind.HOURS, "The time to drive it: at most 12, since a truck stops only at places.",
           "hour, duration, drive time, travel time, time?; drive travel",
           required=True),
), unique=False, required=True)

SETTINGS = common.settings_table(
    Column("Days", Kind.COUNT, "How many days the plan covers. If empty, enough whole weeks.",
           "horizon, planning horizon, number of days, Tage, jours, días", least=1, most=MAX_DAYS),
    Column("Max crew", Kind.COUNT, "2 lets a second driver ride along to get somewhere.",
           "crew, crew size, drivers per truck, Besatzung, équipage, tripulación", "2", least=1, most=2),
    Column("Shuttles", Kind.YES_NO, "Yes if drivers may travel by paid shuttle.",
           "shuttle, taxis, navettes, lanzaderas", "yes"),
    Column("Max hours per week", Kind.HOURS, "The most work in days 1-7, 8-14 and so on. If empty, no limit.",
           "weekly hours, max weekly hours, hours per week, Wochenstunden, heures par semaine"),
    Column("Min unbroken rest", Kind.HOURS, "Hours that every pause must last. If empty, no limit.",
           "min rest, minimum rest, unbroken rest, Mindestruhezeit, repos minimum, descanso mínimo",
           most=168),
    Column("Lateness weight", Kind.NUMBER, "From 0, where only km count, to 1, where only late cost does.",
           "weight of lateness, late weight, lambda, weighting", "0.25", most=1),
)
# fmt: on

SCHEMA = schema_of(LOADS, TRUCKS, DRIVERS, PLACES, ROADS, SETTINGS)
