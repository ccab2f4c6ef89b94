"""The cross-dock's tables and settings, with what else offices call them."""

from engine.planners.dock.problem import MAX_DAYS
from importers import common
from importers.schema import Column, Kind, TableSchema, schema_of

_MOST = 1_000_000  # of anything in one cell; beyond it, sums lose their last unit in the solver

_PRODUCT = "product; id name"
_BOX = "box type, packaging, Behälter, Kiste, Verpackung, caisse, boîte, emballage, caja, embalaje"

# fmt: off
_CONTENTS = (
    Column("Product", Kind.NAME, "Its name in Products.", _PRODUCT, refers_to="Products", required=True),
    Column("Box", Kind.NAME, "The type of box. It may be left out for a product that fits only one.", _BOX,
           refers_to="Boxes"),
    Column("Count", Kind.COUNT, "How many full boxes.",
           "parcel count, parcel quantity, parcel, count, quantity?", required=True, most=_MOST),
)

OUTBOUND = TableSchema("Outbound", "The containers as now packed: a row for each product in each.",
                       "containers, outgoing, Ausgang, Warenausgang, Versand, conteneurs, sorties, "
                       "expéditions, contenedores, embarques", (
    Column("Container", Kind.NAME, "Its name, on each of its rows.",
           "container id, container number, Containernummer, conteneur, contenedor"),
    Column("Client", Kind.NAME, "Who it goes to. One row of the container is enough.",
           "customer, plant; name id"),
    *_CONTENTS,
    common.STATUS,
), unique=False)

INBOUND = TableSchema("Inbound", "The trucks as now packed: a row for each product on each.",
                      "incoming, arrivals, Eingang, Wareneingang, Anlieferungen, entrées, arrivages, "
                      "réceptions, entradas, llegadas", (
    Column("Truck", Kind.NAME, "A name for this one arrival, on each of its rows.",
           "vehicle, trailer; id name"),
    Column("Day", Kind.DAY, "When it arrives: 1 or Monday is the first day. One row of the truck is enough.",
           "day, arrival; arrival actual delivery", most=MAX_DAYS),
    *_CONTENTS,
    common.STATUS,
), unique=False)

PRODUCTS = TableSchema("Products", "A row for each product and each type of box that it fits.",
                       "product", (
    Column("Product", Kind.NAME, "Its name or number.", _PRODUCT),
    Column("Supplier", Kind.NAME, "Only a truck that calls there can bring it.",
           "vendor, Lieferant, fournisseur, proveedor, Zulieferer; name id"),
    Column("Box", Kind.NAME, "A type of box that it fits.", _BOX, refers_to="Boxes", required=True),
    Column("Units per box", Kind.COUNT, "How many fill that box.",
           "units, pieces per box, pack size, Stück pro Behälter, Füllmenge, unités par caisse, "
           "unidades por caja", "1", least=1, most=_MOST),
    Column("Weight per box", Kind.WEIGHT, "Kg, when full.",
           "weight; parcel", "0", most=_MOST),
    Column("Stock", Kind.COUNT, "Units at the dock before the first day. One row of the product is enough.",
           "opening stock, initial stock, inventory, on hand, Bestand, stock initial, existencias", "0",
           most=1000 * _MOST),
), unique=False, required=True)

BOXES = TableSchema("Boxes", "A row for each type of box.",
                    "box types, packaging, Behälter, Kisten, caisses, emballages, cajas, embalajes", (
    Column("Box", Kind.NAME, "A name that no other type has.", _BOX),
    Column("Volume", Kind.VOLUME, "The room that one takes, in m³.", "volume, cubic metres",
           least=0.0001, most=1000, required=True),
), required=True)

SETTINGS = common.settings_table(
    common.goal("stock", {
        "stock": "peak stock, lowest stock, inventory, Bestand, existencias",
        "workload": "even workload, workload spread, Arbeitslast, charge de travail, carga de trabajo",
    }),
    Column("Days", Kind.COUNT, "Days to plan. Without it, up to the last truck's.",
           "number of days, horizon, Tage, jours, días", least=1, most=MAX_DAYS),
    Column("Repack trucks", Kind.YES_NO, "Yes if the trucks' contents may change too.",
           "repack inbound, LKW umpacken", "no"),
    Column("Max container weight", Kind.WEIGHT, "Kg of boxes in one container.",
           "maximum container weight, container weight limit, Containergewicht"),
    Column("Max truck weight", Kind.WEIGHT, "Kg of boxes on one truck.",
           "maximum truck weight, truck weight limit, LKW-Gewicht"),
)
# fmt: on

SCHEMA = schema_of(OUTBOUND, INBOUND, PRODUCTS, BOXES, SETTINGS)
