"""What offices call the day plan's own tables, columns and settings, written as in `importers.words`."""

from importers import words as shared

JOBS = "job, stop, customer, delivery, parcel, appointment, service, address"
WORKERS = "worker, provider, driver, team, person, shift, courier"
VEHICLES = "vehicle"
DEPOTS = "depot, home, Standorte"

A_JOB = "job stop appointment service customer delivery place"
A_WORKER = "worker driver courier person"
OF_VEHICLES = "vehicle plate capacity seat load weight volume pallet drone"

JOB = (
    "job id, appointment id, stop id, delivery id, request id, job name, job, stop, delivery, "
    f"id, customer name, {shared.NAME}, parcel id?, customer?, parcel?, appointment?, place?, service?; "
    "name id"
)
WINDOW = shared.joined(shared.WINDOW, "appointment?")
LATEST_END = shared.joined(
    shared.prefixed("end, complete, done", "latest, before"),
    "latest departure, complete to, done to, complete due, end due, max end; time date latest to",
)
SKILLS = "skill; 2 3 type name"
COLLECT = shared.joined(
    shared.prefixed("collect, return", "load, weight, volume, pallet, parcel"),
    "collect quantity, return quantity?, return?; count",
)
PRIORITY = "priority, urgent, rank?; type id"
JOB_WORKER = (
    "assigned, worker, driver, courier, worker email, driver email, assigned email, provider?, team?, "
    "user?; assigned worker driver name id"
)
WORKERS_NEEDED = (
    "worker required, worker count, person required, person count, team size, team count, least provider, "
    "headcount, double, 2 person, 2 worker, provider count, user count?, worker?, person?, team?; "
    "count worker least quantity"
)
AFTER = "after, predecessor, must follow; id name"
PARKING = "parking; time duration to"
CAR_ACCESS = "vehicle access, Zufahrt, Autozufahrt; latest mit"
DRONE = "drone, drone eligible, drone ok; latest max"
DRONE_DURATION = "drone duration, drone time"
IS_DEPOT = "depot; actual"

WORKER = (
    f"worker name, driver name, worker, driver, courier, person, provider, user, {shared.NAME}, team?, "
    "vehicle?; name id"
)
START_DEPOT = "depot, start place, Standort, place?, home?; start home departure name id"
END_DEPOT = "end depot, return depot, end place, arrival depot, destination depot; name id"
CAN_DRIVE = "can drive, drive, licence, driver?; drive driver vehicle"
MAX_HOURS = (
    "max hour, max work time, max duration, max time, max shift, hour?, day hour?; work day shift length "
    "route"
)
BREAK = "break; duration length time"
BREAK_FROM = "break start, break from, break earliest, break after; time window start"
BREAK_TO = "break end, break to, break latest, break before; time window start"
BREAK_WINDOW = "break window, break time?, break?; time"
WALK_PER_DAY = "max walk per day, max walk, max walk km; km"

VEHICLE = f"vehicle, vehicle name, vehicle id, {shared.NAME}, plate, type?; name id"
SEATS = "seat, person capacity, max person; count capacity max"
MAX_KM = "max km, range, day km?; max km day drive route total"
DRONES = "drone; count"
DRIVER = "driver, worker, assigned; name id assigned"
COUNT = "vehicle count, vehicle size, count, quantity, available?, id?; count available"
DEPOT = f"depot, {shared.NAME}, place?; name id"

GOALS = {
    "distance": "km, fewest km, shortest, Strecke, Distanz, Entfernung, distancia",
    "cars": "car, vehicles, fewest cars, Autos, Fahrzeuge, voitures, véhicules, coches, vehículos",
    "balanced": "ausgewogen, équilibré, equilibrado",
    "cost": "costs, lowest cost, cheapest, Kosten, coût, coste, costo",
}
MODE = "mode, travel modes, Modi, Verkehrsmittel, modos"
MODES = {
    "drive": "driving, car, fahren, Auto, conduire, voiture, conducir, coche",
    "walk": "walking, foot, gehen, zu Fuß, marche, marcher, à pied, caminar, a pie",
    "carpool": "carpooling, car pool, car sharing, Fahrgemeinschaft, mitfahren, covoiturage, compartir coche",
    "drone": "drones, fly, Drohne, Drohnen, dron",
}
WALKING_SPEED = "walk speed, velocidad al caminar; km hour"
DRONE_SPEED = "flight speed; km hour"
WALK_PER_LEG = "max walk leg, max leg, longest walk"
ENDURANCE = "endurance, battery, max flight time, Flugdauer, Akkulaufzeit, autonomie, autonomía"
FROM_DEPOT = "launch from depot, Drohnen vom Depot, drones depuis le dépôt, drones desde depósito"
ROUND_TRIPS = "round trips, Rundflüge pro Stopp, allers-retours par arrêt, idas y vueltas por parada"
COST_WORKER = (
    "Kosten pro Mitarbeiter, coût par employé, coste por trabajador, costo por trabajador, cost per driver"
)
COST_VEHICLE = "cost per car, cost per truck, Kosten pro Fahrzeug, coût par véhicule, coste por vehículo"
COST_DRONE = "Kosten pro Drohne, coût par drone, coste por dron"
COST_KM = "cost per kilometre, cost per kilometer, Kosten pro km, coût par km, coste por km, costo por km"
COST_HOUR = "hourly rate, hourly cost, wage, Kosten pro Stunde, Stundenlohn, coût par heure, coste por hora"
COST_FLIGHT = "Kosten pro Flugstunde, coût par heure de vol, coste por hora de vuelo"
