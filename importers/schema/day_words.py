"""What offices call the day plan's tables, columns and settings, in English, German, French and Spanish.

Case, accents, punctuation, word order and words such as "of" do not count. Earlier words win over later
ones. A word with `?` is a guess: it counts only if the cells fit, and the user is asked to confirm it.
"""

JOBS = (
    "job, visits, tasks, orders, work orders, stops, customers, clients, deliveries, parcels, appointments, "
    "calls, Aufträge, Auftrag, Besuche, Einsätze, Termine, Kunden, Lieferungen, Aufgaben, interventions, "
    "visites, tâches, missions, commandes, livraisons, trabajos, visitas, tareas, pedidos, entregas, "
    "clientes, servicios"
)
WORKERS = (
    "worker, staff, employees, technicians, engineers, drivers, team, crew, carers, people, personnel, "
    "Mitarbeiter, Mitarbeitende, Techniker, Fahrer, Personal, Monteure, employés, techniciens, salariés, "
    "chauffeurs, intervenants, travailleurs, équipe, trabajadores, empleados, técnicos, conductores, "
    "operarios, equipo"
)
VEHICLES = (
    "vehicle, cars, vans, trucks, fleet, Fahrzeuge, Fuhrpark, Autos, Flotte, véhicules, voitures, camions, "
    "vehículos, coches, furgonetas, camiones, flota"
)
DEPOTS = (
    "depot, bases, base, warehouses, branches, offices, homes, Standorte, Lager, Niederlassungen, "
    "Betriebshöfe, entrepôts, agences, depósitos, almacenes, sedes"
)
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

_NAME = "name, id, nom, nombre, Bezeichnung"
_NUMBER = "ref, reference, referencia, code, código, no?, nr?, number?, Nummer?, numéro?"
JOB = (
    "job id, job name, job no, job number, task, visit, order, work order, ticket, stop, delivery, parcel, "
    "Auftrag, Auftragsnummer, Auftragsnr, Einsatz, Besuch, Aufgabe, intervention, visite, tâche, mission, "
    f"commande, travail, trabajo, tarea, visita, pedido, orden, id, {_NAME}, {_NUMBER}, "
    "customer?, client?, patient?, site?, Kunde?, Kundenname?, cliente?, servicio?"
)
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
WINDOW = (
    "windows, time window, time windows, arrival window, slot, time slot, Zeitfenster, créneau, créneaux, "
    "créneau horaire, plage horaire, fenêtre, fenêtre horaire, ventana, ventana horaria, franja, "
    "franja horaria, horario, delivery window, appointment?, time?, when?, opening hours?, Termin?, "
    "Uhrzeit?, Zeit?, heure?, horaire?, hora?, delivery time?, arrival time?, visit time?, "
    "appointment time?, heure d'arrivée?"
)
SKILLS = (
    "skill, qualifications, qualification, competences, certificates, trade, Qualifikation, "
    "Qualifikationen, Fähigkeiten, Kenntnisse, Kompetenzen, compétence, habilitations, habilidades, "
    "competencias, aptitudes"
)
LOAD = (
    "demand, weight, Ladung, Last, Gewicht, Bedarf, charge, poids, demande, carga, peso, demanda, "
    "quantity?, qty?, volume?, size?, Menge?, quantité?, cantidad?"
)
PRIORITY = "prio, importance, urgency, Priorität, Dringlichkeit, priorité, prioridad"
_PERSON = (
    "technician, employee, engineer, carer, staff, driver, tech, Mitarbeiter, Techniker, Monteur, Fahrer, "
    "technicien, employé, salarié, intervenant, travailleur, chauffeur, trabajador, empleado, técnico, "
    "operario, conductor"
)
JOB_WORKER = (
    f"assigned to, assigned worker, assignee, fixed worker, zugewiesen, asignado, {_PERSON}, "
    "assigned technician, assigned driver"
)
WORKERS_NEEDED = (
    "workers required, number of workers, people needed, staff needed, crew size, team size, headcount, "
    "Anzahl Mitarbeiter, benötigte Mitarbeiter, Anzahl Personen, nombre de personnes, personnes requises, "
    "nombre de techniciens, trabajadores necesarios, número de trabajadores, no of workers, "
    "technicians needed, workers?, people?, persons?, crew?, Personen?, personnes?, personas?"
)
AFTER = (
    "after job, depends on, predecessor, predecessors, follows, nach, nach Auftrag, Vorgänger, après, "
    "prédécesseur, después de, tras, must follow"
)
PARKING = (
    "parking time, parking minutes, time to park, Parkzeit, Parken, Parkplatzsuche, stationnement, "
    "temps de stationnement, aparcamiento, estacionamiento"
)
CAR_ACCESS = (
    "vehicle access, reachable by car, accessible by car, Zufahrt, Autozufahrt, mit Auto erreichbar, "
    "accès voiture, accès en voiture, acceso en coche, acceso vehículo"
)
DRONE = "drone eligible, by drone, drone ok, drone allowed, Drohne, per Drohne, dron"
DRONE_DURATION = (
    "drone time, drone service time, Drohnendauer, Dauer Drohne, durée drone, duración dron, drone dur"
)

WORKER = f"worker name, Mitarbeitername, full name, {_PERSON}, person, {_NAME}, {_NUMBER}"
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
_BASE = "base, warehouse, branch, office, Standort, Lager, Niederlassung, agence, entrepôt, depósito, almacén"
START_DEPOT = (
    f"start depot, home depot, start location, Startdepot, Startort, dépôt de départ, {_BASE}, sede, "
    "home base, home?"
)
END_DEPOT = (
    "return depot, end location, end base, Enddepot, Zieldepot, Endort, dépôt d'arrivée, dépôt de fin, "
    "dépôt de retour, depósito final, base final"
)
CAN_DRIVE = (
    "drives, driving licence, driving license, driver's licence, driver's license, Führerschein, "
    "kann fahren, darf fahren, permis, permis de conduire, peut conduire, puede conducir, "
    "carnet de conducir, has licence, has license, licence?, license?, driver?, Fahrer?, carnet?"
)
MAX_HOURS = (
    "max working hours, max working time, hours limit, max Stunden, max Arbeitszeit, Höchstarbeitszeit, "
    "heures max, durée max, horas max, max hrs, max hours per day, max Std"
)
BREAK = (
    "break duration, break length, break minutes, lunch, lunch break, Pause, Pausendauer, Mittagspause, "
    "pause déjeuner, durée pause, descanso, pausa, almuerzo"
)
BREAK_FROM = (
    "break start, break earliest, lunch from, lunch start, Pause von, Pause ab, Pausenbeginn, début pause, "
    "pause de, descanso desde, inicio descanso, pausa desde, lunch earliest"
)
BREAK_TO = (
    "break end, break latest, break until, lunch to, lunch end, Pause bis, Pausenende, fin pause, pause à, "
    "pause jusqu'à, descanso hasta, fin descanso, pausa hasta, lunch latest"
)
BREAK_WINDOW = "lunch window, Pausenfenster, créneau pause"
WALK_PER_DAY = (
    "max walk, max walking, max walking per day, max walking distance, walking limit, daily walking limit, "
    "max Fußweg, max Fußweg pro Tag, max Gehstrecke, marche max, marche max par jour, caminata max, "
    "caminata max por día"
)

VEHICLE = (
    "car, van, truck, Fahrzeug, Auto, véhicule, voiture, camion, vehículo, coche, furgoneta, "
    f"{_NAME}, registration, plate, number plate, Kennzeichen, immatriculation, matrícula, {_NUMBER}"
)
SEATS = "number of seats, Sitze, Sitzplätze, Plätze, places, sièges, nombre de places, asientos, plazas"
CAPACITY = "payload, max load, load capacity, Kapazität, Nutzlast, capacité, charge utile, capacidad"
DRONES = "drone, number of drones, Drohnen, Anzahl Drohnen"
DEPOT = f"{_BASE}, sede, {_NAME}, {_NUMBER}, site?"

SETTING = "settings, option, parameter, key, name, Einstellung, paramètre, réglage, ajuste, parámetro, opción"
VALUE = "values, Wert, valeur, valor"
GOAL = "objective, optimise for, optimize for, Ziel, objectif, objetivo"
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
WALKING_SPEED = (
    "walk speed, Gehgeschwindigkeit, vitesse de marche, vitesse à pied, velocidad a pie, velocidad al caminar"
)
DRONE_SPEED = "flight speed, Drohnengeschwindigkeit, vitesse drone, velocidad dron"
WALK_PER_LEG = (
    "max walking per leg, max leg, longest walk, max Fußweg pro Strecke, marche max par trajet, "
    "caminata max por tramo"
)
ENDURANCE = "endurance, battery, max flight time, Flugdauer, Akkulaufzeit, autonomie, autonomía"
FROM_DEPOT = "launch from depot, Drohnen vom Depot, drones depuis le dépôt, drones desde depósito"
ROUND_TRIPS = "round trips, Rundflüge pro Stopp, allers-retours par arrêt, idas y vueltas por parada"
BALANCE = "balance workload, Ausgleich, ausgleichen, équilibrer, équilibrage, equilibrar"
COST_WORKER = (
    "Kosten pro Mitarbeiter, coût par employé, coste por trabajador, costo por trabajador, cost per driver"
)
COST_VEHICLE = "cost per car, cost per truck, Kosten pro Fahrzeug, coût par véhicule, coste por vehículo"
COST_DRONE = "Kosten pro Drohne, coût par drone, coste por dron"
COST_KM = "cost per kilometre, cost per kilometer, Kosten pro km, coût par km, coste por km, costo por km"
COST_HOUR = "hourly rate, hourly cost, wage, Kosten pro Stunde, Stundenlohn, coût par heure, coste por hora"
COST_FLIGHT = "Kosten pro Flugstunde, coût par heure de vol, coste por hora de vuelo"

ORIGIN = "origin, von, de, origine, desde, origen"
DESTINATION = "destination, nach, à, vers, hasta, destino"
DRIVING_MINUTES = "driving minutes, driving time, travel time, time, duration, Minuten, Fahrzeit, minutos"
DRIVING_KM = "driving km, distance, Entfernung, distancia"
WALKING_MINUTES = "walking time, Gehzeit, minutes à pied, minutos a pie"
WALKING_KM = "walking distance, Fußweg, km à pied, km a pie"
