"""What offices call the columns that several planners have, in English, German, French and Spanish.

Case, accents, punctuation, word order and words such as "of" do not count. Earlier words win over later
ones. A word with `?` is a guess: it counts only if the cells fit, and the user is asked to confirm it.
"""

SETTINGS = (
    "setting, options, parameters, config, configuration, rules, Einstellungen, Parameter, Optionen, "
    "paramètres, réglages, ajustes, configuración, parámetros, opciones"
)
TRAVEL = "travel times, distances, matrix, Fahrzeiten, Entfernungen, trajets, matrice, distancias, matriz"

X = "x coord, x coordinate, x pos, x position, easting, X-Koordinate, coordonnée x, coordenada x"
Y = "y coord, y coordinate, y pos, y position, northing, Y-Koordinate, coordonnée y, coordenada y"
LATITUDE = "lat, Breitengrad, geografische Breite, latitud, geogr. Breite, Breite?"
LONGITUDE = "lng, lon, long, Längengrad, geografische Länge, longitud, geogr. Länge, Länge?"
ADDRESS = (
    "street address, full address, address line 1, addr, Adresse, Anschrift, dirección, domicilio, street, "
    "Straße, Straße und Hausnummer, rue, calle, location?, place?, Ort?, lieu?, ubicación?"
)
COORDINATES = (
    "lat lon, lat lng, lat long, latitude longitude, coords, GPS, Koordinaten, coordonnées, coordenadas, "
    "location?, position?"
)
HOUSE_NUMBER = "house no, street number, Hausnummer, Hausnr, numéro de rue"

NAME = "name, id, nom, nombre, Bezeichnung"
NUMBER = "ref, reference, referencia, code, código, no?, nr?, number?, Nummer?, numéro?"
DURATION = (
    "service time, time on site, work time, job time, job length, visit length, dur, minutes, mins, Dauer, "
    "Einsatzdauer, Servicezeit, Arbeitsdauer, Bearbeitungszeit, Minuten, durée, durée d'intervention, "
    "temps de service, temps sur place, duración, tiempo de servicio, minutos, stop time, "
    "duración del servicio, duración de la visita, Auftragsdauer, Besuchsdauer, Arbeitszeit?, service?, "
    "time?, length?, hours?, Zeit?, temps?, tiempo?"
)
FROM = (
    "window start, window from, window opens, time window start, time window from, tw start, earliest, "
    "earliest start, earliest arrival, not before, ready time, time from, start time, start, opens, open, "
    "von, ab, frühestens, frühester Beginn, Zeitfenster von, Zeitfenster Beginn, Beginn, Startzeit, de, "
    "début, heure de début, début créneau, au plus tôt, à partir de, desde, inicio, hora de inicio, "
    "inicio ventana, window open, früheste Ankunft, frühester Start, Ankunft ab, Uhrzeit von, ready?"
)
TO = (
    "window end, window to, window closes, time window end, time window to, tw end, latest, latest start, "
    "latest arrival, not after, due time, time to, end time, end, until, closes, close, bis, spätestens, "
    "spätester Beginn, Zeitfenster bis, Zeitfenster Ende, Ende, Endzeit, à, fin, heure de fin, fin créneau, "
    "au plus tard, jusqu'à, hasta, hora de fin, fin ventana, window close, due by, späteste Ankunft, "
    "spätester Start, Ankunft bis, Uhrzeit bis, due?, due date?, deadline?, finish?"
)
LOAD = (
    "demand, weight, Ladung, Last, Gewicht, Bedarf, charge, poids, demande, carga, peso, demanda, "
    "quantity?, qty?, volume?, size?, Menge?, quantité?, cantidad?"
)

SHIFT_START = (
    "shift starts, shift from, shift begin, start, starts, start time, work start, available from, from, "
    "Schichtbeginn, Arbeitsbeginn, Dienstbeginn, Schicht von, Beginn, von, début de service, "
    "début de poste, début de journée, heure de début, prise de poste, début, inicio de turno, "
    "inicio de jornada, hora de inicio, inicio, entrada, desde, de, shift begins, starts at, Schichtanfang, "
    "Arbeitszeit von"
)
SHIFT_END = (
    "shift ends, shift to, shift finish, end, ends, end time, finish, work end, available to, "
    "available until, to, until, Schichtende, Arbeitsende, Dienstende, Schicht bis, Ende, bis, "
    "fin de service, fin de poste, fin de journée, heure de fin, fin, fin de turno, fin de jornada, "
    "hora de fin, salida, hasta, à, ends at, Arbeitszeit bis"
)
SHIFT = "working hours?, hours?, Schicht?, Arbeitszeit?, horaires?, turno?, horario?"
CAPACITY = "payload, max load, load capacity, Kapazität, Nutzlast, capacité, charge utile, capacidad"

SETTING = "settings, option, parameter, key, name, Einstellung, paramètre, réglage, ajuste, parámetro, opción"
VALUE = "values, Wert, valeur, valor"
GOAL = "objective, optimise for, optimize for, Ziel, objectif, objetivo"
DISTANCE = "distances, metric, Entfernung, Distanz, distancia"
DISTANCES = {
    "straight": "straight line, euclidean, Luftlinie, vol d'oiseau, línea recta",
    "grid": "manhattan, Raster, Gitter, grille, cuadrícula",
    "roads": "road, streets, Straßen, routes, rues, carreteras, calles",
}
DRIVING_SPEED = (
    "drive speed, car speed, vehicle speed, speed, Fahrgeschwindigkeit, Geschwindigkeit, vitesse, "
    "vitesse de conduite, vitesse voiture, velocidad, velocidad de conducción, velocidad coche"
)
BALANCE = "balance workload, Ausgleich, ausgleichen, équilibrer, équilibrage, equilibrar"

ORIGIN = "origin, von, de, origine, desde, origen"
DESTINATION = "destination, nach, à, vers, hasta, destino"
DRIVING_MINUTES = "driving minutes, driving time, travel time, time, duration, Minuten, Fahrzeit, minutos"
DRIVING_KM = "driving km, distance, Entfernung, distancia"
WALKING_MINUTES = "walking time, Gehzeit, minutes à pied, minutos a pie"
WALKING_KM = "walking distance, Fußweg, km à pied, km a pie"

ENDS = {
    "Pickup": "pickup, collection, origin, sender, loading, Abholung, Abhol, enlèvement, collecte, recogida",
    "Delivery": (
        "delivery, drop-off, drop, destination, recipient, unloading, Lieferung, Liefer, livraison, entrega"
    ),
}
END_PLACES = {"Pickup": "from, start, von", "Delivery": "to, end, nach, Ziel"}
END_FROM = "from, earliest, ready, after, start, opens, window start, ab, von, frühestens, début, dès, desde"
END_TO = "to, latest, by, until, due, deadline, end, closes, window end, bis, spätestens, fin, avant, hasta"
END_WINDOW = "window, time window, slot, Zeitfenster, créneau, ventana"
