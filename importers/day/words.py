"""What offices call the day plan's own tables, columns and settings, written as in `importers.words`."""

from importers.words import NAME, NUMBER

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


JOB = (
    "job id, job name, job no, job number, task, visit, order, work order, ticket, stop, delivery, parcel, "
    "Auftrag, Auftragsnummer, Auftragsnr, Einsatz, Besuch, Aufgabe, intervention, visite, tâche, mission, "
    f"commande, travail, trabajo, tarea, visita, pedido, orden, id, {NAME}, {NUMBER}, "
    "customer?, client?, patient?, site?, Kunde?, Kundenname?, cliente?, servicio?"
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

WORKER = f"worker name, Mitarbeitername, full name, {_PERSON}, person, {NAME}, {NUMBER}"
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
    f"{NAME}, registration, plate, number plate, Kennzeichen, immatriculation, matrícula, {NUMBER}"
)
SEATS = "number of seats, Sitze, Sitzplätze, Plätze, places, sièges, nombre de places, asientos, plazas"
DRONES = "drone, number of drones, Drohnen, Anzahl Drohnen"
DEPOT = f"{_BASE}, sede, {NAME}, {NUMBER}, site?"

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
COST_WORKER = (
    "Kosten pro Mitarbeiter, coût par employé, coste por trabajador, costo por trabajador, cost per driver"
)
COST_VEHICLE = "cost per car, cost per truck, Kosten pro Fahrzeug, coût par véhicule, coste por vehículo"
COST_DRONE = "Kosten pro Drohne, coût par drone, coste por dron"
COST_KM = "cost per kilometre, cost per kilometer, Kosten pro km, coût par km, coste por km, costo por km"
COST_HOUR = "hourly rate, hourly cost, wage, Kosten pro Stunde, Stundenlohn, coût par heure, coste por hora"
COST_FLIGHT = "Kosten pro Flugstunde, coût par heure de vol, coste por hora de vuelo"
