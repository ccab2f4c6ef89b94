"""The courier day's tables and settings. A new column starts here, with its other names in `words`."""

from dataclasses import replace

from importers import common
from importers import words as shared
from importers.planners.couriers import words
from importers.schema import Column, Kind, TableSchema, schema_of

ENDS = "Pickup", "Delivery"

_DATE = replace(common.DATE, words=shared.joined("pickup?", shared.DATE, "; pickup delivery"))


def _end(end: str) -> tuple[Column, ...]:
    work, vocabulary = f"the {end.lower()}", shared.prefixed(shared.END_WORDS[end], words.DURATION)
    return (
        *common.place(end),
        *common.window(end, work, words.OPENS_ALONE[end], words.CLOSES_ALONE[end]),
        Column(f"{end} duration", Kind.MINUTES, f"Minutes that {work} takes.", vocabulary, "0"),
    )


def _shorthands(end: str) -> tuple[Column, ...]:
    return *common.place_shorthands(end), common.window_shorthand(end, words.WINDOW_ALONE[end])


# fmt: off
REQUESTS = TableSchema("Requests", "A row for each thing to pick up and deliver.", words.REQUESTS, (
    Column("Request", Kind.NAME, "A name or number that no other request has.", words.REQUEST),
    Column("Released", Kind.TIME, "When it comes in. Nobody sets off for it earlier.", words.RELEASED),
    *_end("Pickup"),
    *_end("Delivery"),
    Column("Load", Kind.LOAD, "What it takes of a courier's capacity.", shared.LOAD, "0"),
    Column("Vehicle types", Kind.LIST, "Those that may carry it, with commas between. Empty means any.",
           words.ALLOWED_TYPES),
    common.STATUS,
), (_DATE, *_shorthands("Pickup"), *_shorthands("Delivery")), subject=words.A_REQUEST)

COURIERS = TableSchema("Couriers", "A row for each courier, with their base.", words.COURIERS, (
    Column("Courier", Kind.NAME, "A name that no other courier has.", words.COURIER),
    *common.place(),
    common.SHIFT_START,
    common.SHIFT_END,
    Column("Capacity", Kind.LOAD, "The most load on board at once. Empty means no limit.", shared.CAPACITY),
    Column("Vehicle type", Kind.NAME, "Such as bike or van.", words.VEHICLE_TYPE),
    Column("Returns", Kind.YES_NO, "Yes to end the shift where it started.", words.RETURNS, "no"),
    common.STATUS,
), (common.DATE, common.SHIFT, common.ROTA, *common.place_shorthands(), common.SURNAME),
    subject="courier driver worker home depot")

VEHICLES = TableSchema("Vehicle types", "Only for types that travel unlike a car.", words.VEHICLES, (
    Column("Vehicle type", Kind.NAME, "As in Couriers.", words.VEHICLE_TYPE),
    Column("Speed", Kind.SPEED, "Km/h, in place of Driving speed. On real streets, the top speed.",
           shared.DRIVING_SPEED, least=common.SLOWEST),
    Column("Travels as", Kind.CHOICE, "Which real streets and paths it may use.", words.TRAVELS_AS, "car",
           words.PROFILES),
))

TRAFFIC = TableSchema("Traffic", "A row for each change of speed in the day.", words.TRAFFIC, (
    Column("From", Kind.TIME, "When it starts to hold.", words.TRAFFIC_FROM),
    Column("Speed factor", Kind.NUMBER, "0.7 for 70% of the usual speed.", words.FACTOR, least=0.01, most=5,
           required=True),
    Column("Road class", Kind.CHOICE, "On real streets, only these roads. Empty means all.", words.ROAD_CLASS,
           options=words.ROAD_CLASSES),
    Column("Vehicle type", Kind.NAME, "Only this type. Empty means all.", words.VEHICLE_TYPE),
), unique=False)

FORECAST = TableSchema("Forecast", "Requests to expect, learnt from earlier days.", words.FORECAST, (
    Column("Forecast", Kind.NAME, "A name that no other forecast has."),
    *REQUESTS.columns[1:-1],
))
# fmt: on

SETTINGS = common.settings_table(
    common.goal("distance", words.GOALS), common.DRIVING_SPEED, common.DISTANCE, common.BALANCE
)

SCHEMA = schema_of(REQUESTS, COURIERS, VEHICLES, TRAFFIC, FORECAST, SETTINGS)
