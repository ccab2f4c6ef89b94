"""What offices call the courier day's tables and columns. `importers.words` says how these are read."""

from importers import words as shared

REQUESTS = "request, bookings"
COURIERS = "courier, driver"
VEHICLES = "vehicle type"
TRAFFIC = "rush hours, congestion, speed profile, Verkehr, trafic, circulation, tráfico"
FORECAST = "expected requests, Prognose, prévision, previsión"

A_REQUEST = "request job"

REQUEST = f"request id, job id, delivery id, request, job, id, {shared.NAME}; name id"
RELEASED = "release, ordered, created, request time?; time date ordered release"
ALLOWED_TYPES = "vehicle type, vehicle; max"
DURATION = "duration, service time, service, minute, time?; time minute"
OPENS_ALONE = {"Pickup": "ready, earliest departure; from time", "Delivery": "window start?, earliest?"}
CLOSES_ALONE = {"Pickup": "", "Delivery": "due, latest arrival, window end?, latest?"}
WINDOW_ALONE = {"Pickup": "", "Delivery": "window?"}

COURIER = f"courier, driver, {shared.NAME}, worker; name id"
VEHICLE_TYPE = "vehicle type, vehicle, type"
RETURNS = "return, round trip; to depot"

TRAVELS_AS = "profile, roads, Profil, perfil"
PROFILES = {
    "car": "van, truck, scooter, motorbike, Auto, voiture, coche",
    "bike": "bicycle, cargo bike, e-bike, Fahrrad, Rad, vélo, bici, bicicleta",
    "foot": "walk, walking, on foot, zu Fuß, à pied, a pie",
}
TRAFFIC_FROM = "from, start, time"
FACTOR = "factor, speed share, Faktor, Tempofaktor, facteur; speed traffic"
ROAD_CLASS = "road, roads, road type, Straßenklasse, Straßentyp, type de route, tipo de vía"
ROAD_CLASSES = {
    "motorway": "highway, freeway, Autobahn, autoroute, autopista",
    "primary": "trunk, main, Hauptstraße, principale, principal",
    "secondary": "tertiary, Nebenstraße, secondaire, secundaria",
    "local": "residential, side street, Wohnstraße, locale",
}
GOALS = {
    "distance": "km, fewest km, Entfernung, distancia",
    "time": "driving time, least time, Zeit, Fahrzeit, temps, tiempo",
    "workers": "couriers, fewest couriers, vehicles, Kuriere, coursiers, mensajeros",
}
