"""What offices call the courier day's tables and columns. `importers.words` says how these are read."""

from importers import words as shared

REQUESTS = "request, shipments, consignments, bookings, Sendungen, Transportaufträge, courses, envíos"
COURIERS = (
    "courier, riders, messengers, drivers, Kuriere, Fahrer, coursiers, livreurs, mensajeros, repartidores"
)
VEHICLES = "vehicle type, Fahrzeugtypen, types de véhicule, tipos de vehículo"
TRAFFIC = "rush hours, congestion, speed profile, Verkehr, trafic, circulation, tráfico"
FORECAST = "expected requests, Prognose, prévision, previsión"

REQUEST = (
    "order, shipment, consignment, booking, Auftrag, Sendung, commande, course, pedido, envío, "
    f"{shared.NAME}, {shared.NUMBER}"
)
RELEASED = (
    "release, release time, placed, placed at, placement time, ordered, ordered at, order time, received, "
    "booked at, created, Eingang, Bestellzeit, bestellt, reçue, heure de commande, recibido, hora del pedido"
)
ALLOWED_TYPES = (
    "vehicle type, vehicles, vehicle, Fahrzeugtypen, Fahrzeug, véhicules, véhicule, vehículos, vehículo"
)
DURATION = "duration, service time, service, minutes, Dauer, durée, duración"
OPENS_ALONE = {"Pickup": "ready, ready time, ready at, ready from, abholbereit", "Delivery": "deliver from"}
CLOSES_ALONE = {"Pickup": "collect by", "Delivery": "deliver by, due, due time, deadline, liefern bis"}

COURIER = f"rider, messenger, driver, Kurier, Fahrer, coursier, livreur, mensajero, repartidor, {shared.NAME}"
VEHICLE_TYPE = "vehicle, type, Fahrzeugtyp, Fahrzeug, type de véhicule, véhicule, tipo de vehículo, vehículo"
RETURNS = "return, returns to base, return to base, round trip, Rückkehr, retour, regresa, vuelve"

TRAVELS_AS = "profile, roads, Profil, perfil"
PROFILES = {
    "car": "van, truck, scooter, motorbike, Auto, voiture, coche",
    "bike": "bicycle, cargo bike, e-bike, Fahrrad, Rad, vélo, bici, bicicleta",
    "foot": "walk, walking, on foot, zu Fuß, à pied, a pie",
}
TRAFFIC_FROM = "start, starts, time, von, ab, de, début, desde"
FACTOR = "factor, traffic factor, speed share, Faktor, Tempofaktor, facteur, facteur de vitesse"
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
