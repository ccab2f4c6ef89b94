"""The words that headers are made of, in English, German, French and Spanish, under the term for each.

A header is taken apart into these terms, in any order, also out of compounds such as `Lieferzeitfenster`.
So one word here serves every column and planner. Plurals and small typos need no entry, and a word may
stand under several terms.
"""

# They say nothing about which column it is.
FILLER = "filler"

# fmt: off
TERMS = {
    FILLER: (
        "of, the, per, in, for, at, on, is, has, and, or, an, as, be, if, der, die, das, des, den, am, im, "
        "pro, je, und, für, vor Ort, de, du, d, l, la, le, les, par, en, sur, au, del, el, los, las, por, "
        "al, y, a, e, s, 1, 1st, one, uno, un, eins, um, morning, Vormittag, matin, mañana, main, primary, "
        "default, standard, local, value, estimated, est, estimate, expected, approx, average, avg, usual, "
        "level, geo, gps, wgs84, decimal, deg, degrees, hh, mm, ss, hhmm, dd, yyyy, yes, Uhr, geschätzt, "
        "voraussichtlich, ca, Stufe, estimé, niveau, estimado, estimada, nivel, optional, custom, field, "
        "data, info, attribute, format, internal, external, intern, extern, interne, externe, interno, "
        "externo, opcional, facultatif, optionnel, principal, ratio, result, food"
    ),
    "planned": (
        "plan, scheduled, schedule, sched, agreed, promised, requested, desired, wish, target, rostered, "
        "confirmed, geplant, Planung, Soll, vereinbart, gewünscht, Wunsch, prévu, prévue, planifié, "
        "programmé, souhaité, convenu, previsto, prevista, programado, programada, planificado, planificada, "
        "deseado, deseada, solicitado, solicitada, booked for"
    ),
    "required": (
        "require, requirement, req, reqd, need, needed, must, necessary, benötigt, erforderlich, nötig, "
        "notwendig, requis, nécessaire, necesario, necesaria, requerido, requerida"
    ),
    "optional": "opcional, facultatif, optionnel",
    "total": "sum, overall, gesamt, Summe, totale",

    # What a row is about
    "job": (
        "task, visit, order, work order, wo, ticket, call, booking, assignment, activity, event, case, "
        "Auftrag, Einsatz, Besuch, Aufgabe, Bestellung, Bestell, Buchung, Vorgang, intervention, visite, "
        "tâche, mission, commande, prestation, passage, réservation, trabajo, tarea, visita, pedido, orden, "
        "reserva, travail, Maßnahme, dossier, chantier, aviso, actividad, activité, albarán, Lieferschein, "
        "BL, SO, PO, sales order, remisión, bon"
    ),
    "appointment": "appt, Termin, Termine, rendez-vous, rdv, cita",
    "stop": "Stopp, Halt, arrêt, parada, waypoint, node",
    "request": "shipment, consignment, Sendung, Transportauftrag, course, envío, tracking, docket",
    "service": (
        "svc, serv, care, handling, dwell, treatment, Leistung, Pflege, Bearbeitung, soin, servicio, atención"
    ),
    "work": "working, labour, labor, Arbeit, travail, trabajo, laboral, trabaja, travaille, arbeitet",
    "customer": (
        "client, patient, cust, service user, resident, recipient, receiver, consignee, buyer, Käufer, "
        "acheteur, comprador, invitee, guest, contact, account, company, business, Kunde, Klient, Empfänger, "
        "Firma, bénéficiaire, destinataire, usager, société, cliente, paciente, usuario, destinatario, "
        "empresa, tenant, occupant, pupil, student, participant, subscriber, Mieter, Bewohner, Teilnehmer, "
        "Auftraggeber, locataire, résident, abonné, beneficiario, residente, inquilino, recv, rcpt, "
        "raison sociale, razón social, attendee, consumer, Gast, Endkunde, personne aidée, aidé"
    ),
    "worker": (
        "technician, tech, employee, engineer, carer, caregiver, care worker, nurse, staff, staff member, "
        "team member, member, operative, cleaner, therapist, installer, inspector, assignee, personnel, "
        "aide, helper, hands, Mitarbeiter, Mitarbeitende, Mitarbeiterin, MA, Techniker, Monteur, "
        "Pflegekraft, Pflegekräfte, Pfleger, Betreuer, Kraft, Kräfte, Personal, technicien, employé, "
        "salarié, intervenant, travailleur, soignant, auxiliaire, trabajador, empleado, técnico, operario, "
        "cuidador, auxiliar, profesional, specialist, fitter, mechanic, plumber, electrician, gardener, "
        "surveyor, assessor, physio, clinician, midwife, tutor, trainer, instructor, groomer, stylist, "
        "guard, officer, colleague, consultant, contractor, volunteer, attendant, assistant, rep, "
        "representative, executor, Fachkraft, Kollege, Angestellte, Arbeiter, Therapeut, Berater, "
        "Handwerker, Mechaniker, Helfer, Ausführender, Schwester, collaborateur, collaboratrice, "
        "intervenante, infirmier, infirmière, ouvrier, opérateur, installateur, dépanneur, spécialiste, "
        "conseiller, especialista, colaborador, enfermero, enfermera, instalador, operador, asistente, "
        "ejecutor, professionnel, professional, Belegschaft, Fahrpersonal"
    ),
    "provider": (
        "resource, agent, practitioner, performer, Ressource, prestataire, recurso, proveedor de servicios, "
        "operator, doctor, vet, responsible, zuständig, verantwortlich, praticien, agente, encargado, "
        "prestador"
    ),
    "user": (
        "username, owner, host, calendar, Benutzer, Kalender, utilisateur, responsable, agenda, Bearbeiter, "
        "commercial, comercial, gestor"
    ),
    "driver": "Fahrer, chauffeur, conducteur, conductor, chófer",
    "courier": "rider, messenger, Kurier, coursier, livreur, mensajero, repartidor, motorista",
    "person": "people, men, man, Personen, personne, persona",
    "team": (
        "crew, équipe, equipo, Besatzung, effectif, staffing, Besetzung, dotación, cuadrilla, Mannstärke, "
        "Personalbedarf, manpower"
    ),
    "vehicle": (
        "car, van, truck, lorry, lorries, fleet, veh, Fahrzeug, Auto, Wagen, LKW, Lastwagen, Transporter, "
        "Fuhrpark, Flotte, véhicule, voiture, camion, camionnette, vehículo, coche, furgoneta, flota, parc, "
        "Kfz, Zugmaschine, tractor, tracteur, tractora, utilitaire, fourgon, furgón, furgones"
    ),
    "depot": (
        "base, warehouse, branch, office, hub, yard, garage, distribution centre, distribution center, "
        "Lager, Niederlassung, Betriebshof, Betriebshöfe, Zentrale, entrepôt, agence, depósito, almacén, "
        "sede, bodega, terminal, Stützpunkt, Betriebsstätte, nave, delegación, Startpunkt, plateforme, "
        "point de départ, punto de partida"
    ),
    "home": "Wohnort, Wohn, Heimat, Zuhause, privat, domicile, casa, hogar",
    "drone": "Drohne, dron",
    "pickup": (
        "pick, pu, collection, collect, origin, sender, shipper, source, loading, restaurant, store, shop, "
        "merchant, vendor, kitchen, Abholung, Abhol, abholen, Absender, Beladung, Filiale, enlèvement, "
        "collecte, retrait, ramassage, expéditeur, origine, magasin, recogida, origen, remitente, "
        "restaurante, tienda, Ladestelle, Beladestelle, Versender, cargador, Küche, commerçant, comercio, "
        "établissement, recoger, enlever, récupérer, seller, ramasse, retiro, laden, Abgang, chargement"
    ),
    "collect": (  # the act alone, where `pickup` is also the place and whoever sends
        "collection, pickup, pu, Abholung, Abhol, abholen, enlèvement, enlever, collecte, retrait, "
        "ramassage, ramasse, récupérer, recogida, recoger, retiro"
    ),
    "delivery": (
        "deliver, deliveries, dropoff, drop, destination, dest, unloading, unload, shipping, ship, ship to, "
        "Lieferung, Liefer, liefern, Anlieferung, Zustellung, Zustell, Entladung, Ziel, Versand, livraison, "
        "livrer, entrega, destino, reparto, descarga, Entladestelle, Abladestelle, déchargement, dépose, "
        "fulfillment, fulfilment, entregar, zustellen, receiving, entladen, Anliefer, Entlade"
    ),
    "product": (
        "item, lineitem, line item, sku, article, part, variant, Produkt, Artikel, Teil, produit, pièce, "
        "producto, artículo, désignation"
    ),

    # Names
    "id": (
        "no, nr, n, num, number, ref, reference, code, key, identifier, Nummer, Kennung, numéro, numéro de, "
        "identifiant, referencia, código, identificador"
    ),
    "name": (
        "full name, display name, title, subject, label, alias, Bezeichnung, Betreff, Titel, nom, libellé, "
        "nombre, Objekt, intitulé, título, denominación, callsign"
    ),
    "forename": "first name, given name, Vorname, prénom, fname",
    "surname": "last name, family name, Nachname, Familienname, nom de famille, apellido, lname",
    "plate": (
        "registration, reg, number plate, licence plate, license plate, Kennzeichen, immatriculation, "
        "matrícula, patente, immat, plaque"
    ),
    "assigned": (
        "assign, assign to, assigned to, allocated, allocated to, fixed, zugewiesen, zugeordnet, affecté, "
        "attribué, asignado, asignada, eingeteilt"
    ),
    "type": (
        "kind, category, Art, Typ, Kategorie, catégorie, tipo, categoría, method, Methode, Versandart, mode, "
        "método, modalidad, model, Modell, modèle, modelo, nature, role, Rolle, rôle, rol"
    ),

    # Places
    "x": "easting, xcoord",
    "y": "northing, ycoord",
    "latitude": "lat, Breitengrad, geografische Breite, geogr. Breite, latitud",
    "longitude": "lng, lon, long, Längengrad, geografische Länge, geogr. Länge, longitud",
    "coordinate": "coord, pos, position, gps, geolocation, point, Koordinate, coordonnée, coordenada",
    "address": "addr, address line, Adresse, Anschrift, dirección, domicilio",
    "street": "Straße, Str, rue, voie, calle",
    "house": "Haus",
    "postcode": (
        "post code, postal code, postal, zip, zip code, PLZ, Postleitzahl, code postal, cp, código postal"
    ),
    "town": (
        "city, cities, suburb, Stadt, Städte, Ort, Orte, ville, commune, ciudad, localidad, población, "
        "municipio"
    ),
    "place": "location, loc, site, onsite, Ort, Standort, lieu, lieux, ubicación, lugar, sitio, waypoint",

    # Times
    "date": "Datum, fecha, datetime, timestamp",
    "day": "weekday, daily, Tag, Wochentag, jour, journée, día",
    "night": "Nacht, Nächte, nuit, noche",
    "week": "weekly, Woche, semaine, semana",
    "time": "when, datetime, Zeit, Uhrzeit, Zeitpunkt, heure, temps, hora, tiempo, tps",
    "hour": "hours, hr, hrs, h, Stunde, Std, heures, horaire, horas, horario",
    "minute": "min, mins, mn, Minuten, minuto",
    "second": "sec, secs, seconds, Sek, Sekunde, seconde, seg, segundo, ms, millis, milliseconds",
    "midnight": "since midnight, from midnight, after midnight, of day, Mitternacht, minuit, medianoche",
    "duration": (
        "dur, Dauer, Aufwand, Verweildauer, durée, duración, Standzeit, Haltezeit, Verweilzeit, Aufenthalt, "
        "Zeitbedarf, Zeitaufwand, Einsatzlänge, effort, unloading time, unload time, Entladezeit, "
        "Abladezeit, tiempo de descarga, tiempo descarga, temps de déchargement, estancia, Vorgabezeit, "
        "permanencia, tip time, Sollzeit"
    ),
    "length": "Länge",
    "window": (
        "tw, slot, band, timeframe, time frame, time range, period, Fenster, Zeitraum, créneau, créneaux, "
        "plage, fenêtre, tranche, ventana, franja, tramo, horaria, interval, Intervall, intervalle, "
        "intervalo, Zeitspanne, rango"
    ),
    "start": (
        "starting, begin, beginning, commence, clock in, time in, Beginn, beginnt, Anfang, début, "
        "commencement, prise de poste, inicio, inicial, comienzo, entrada, empezar, comenzar, commencer, "
        "prise de service, embauche, kommt, entra"
    ),
    "end": (
        "ending, finish, finishing, clock out, time out, Ende, endet, Schluss, Feierabend, fin, final, "
        "término, salida, débauche, geht"
    ),
    "from": "von, ab, de, dès, depuis, à partir de, a partir, desde",
    "to": "until, till, til, through, bis, à, jusqu'à, jusqu'au, hasta",
    "earliest": (
        "early, not before, no earlier than, frühest, frühestens, au plus tôt, más temprano, temprana, "
        "pas avant, no antes, no antes de, nicht vor, nicht früher als"
    ),
    "latest": (
        "late, not after, no later than, by, spätest, spätestens, au plus tard, limite, más tarde, tardía, "
        "pas après, no después, no después de, nicht nach, nicht später als, no más tarde de"
    ),
    "after": "nach, après, después, tras, después de",
    "before": "vor, avant, antes, antes de",
    "open": "opening, Öffnung, geöffnet, öffnet, ouverture, ouvert, ouvre, apertura, abre, abierto",
    "close": "closing, closed, Schließung, Schließ, schließt, Ladenschluss, fermeture, ferme, cierre, cierra",
    "ready": "bereit, prêt, prête, listo, lista",
    "due": "deadline, cutoff, fällig, Fälligkeit, Frist, échéance, plazo, vencimiento, sla, butoir, tope",
    "arrival": "arrive, Ankunft, arrivée, llegada",
    "departure": "depart, Abfahrt, départ, salida, sortie",
    "complete": (
        "completion, fertig, Fertigstellung, terminer, terminar, finalizar, acabar, finir, achever, beendet, "
        "finalización, off site"
    ),
    "shift": (
        "duty, rota, roster, Schicht, Dienst, Dienstplan, poste, vacation horaire, turno, jornada, cuadrante"
    ),
    "break": (
        "lunch, meal, meal break, rest, repos, Pause, Mittag, déjeuner, descanso, pausa, almuerzo, comida"
    ),
    "parking": "park, Parken, Parkplatzsuche, stationnement, aparcamiento, estacionamiento",
    "release": "released, received, Eingang, bestellt, reçu, reçue, recibido, eingegangen",
    "2": (
        "2nd, second, two, dos, deux, zwei, afternoon, pm, alternative, alt, zweite, Nachmittag, deuxième, "
        "après-midi, segunda, tarde, soir, Abend, segundo, Ersatz"
    ),
    "3": "3rd, third, three, tres, trois, drei, dritte, troisième, tercera",

    # Amounts
    "load": "demand, cargo, Ladung, Lade, Bedarf, charge, chargement, demande, carga, demanda",
    "weight": (
        "wt, mass, kg, kgs, kilo, kilogram, lb, lbs, tonne, ton, gram, Gewicht, poids, masse, peso, "
        "tonelada, payload, Nutzlast, Zuladung, Traglast, charge utile, carga útil, pound"
    ),
    "volume": (
        "vol, cube, cubic, cbm, m3, litre, liter, Volumen, Laderaum, cubage, litro, cu ft, cuft, ft3, cu m, "
        "Rauminhalt, Kubik, Kubikmeter, metros cúbicos, mètres cubes, volumétrica, volumétrique"
    ),
    "pallet": "plt, Palette, Stellplatz, Stellplätze, palet, palé",
    "parcel": (
        "package, box, boxes, carton, crate, Paket, Packstück, Kolli, Karton, Kiste, colis, bulto, paquete, "
        "caja, caisse"
    ),
    "quantity": (
        "qty, amount, unit, piece, pcs, Menge, Stück, Stückzahl, quantité, unité, cantidad, unidad, qté, "
        "uds, stk, cant"
    ),
    "size": "Größe, taille, tamaño",
    "count": (
        "number, number of, no of, num, n, nb, how many, Anzahl, Anz, nombre, nombre de, número de, no de"
    ),
    "capacity": (
        "capacities, cap, payload, carries, carrying, Kapazität, Nutzlast, Zuladung, Traglast, capacité, "
        "charge utile, capacidad, Maximallast, Höchstlast, Lastgrenze, carga útil, Tragfähigkeit"
    ),
    "max": "maximum, maximal, limit, up to, höchst, Grenze, limite, máximo, máxima, maxi",
    "allowed": "permitted, allowance, erlaubt, autorisé, permitido, permitida",
    "least": "min, minimum, mindest, mínimo, mínima",
    "gross": (
        "gvw, gvm, empty, tare, kerb, curb, unladen, zulässig, leer, zGG, ptac, vide, mma, tara, each, "
        "unitaire, unitario, einzel, zul"
    ),
    "seat": "passenger, Sitz, Sitzplatz, Sitzplätze, Plätze, places, siège, asiento, plaza",
    "km": "kilometre, kilometer, mile, mileage, distance, Entfernung, Strecke, Distanz, distancia, kilómetro",
    "leg": "Strecke, trajet, tramo",
    "walk": "walking, on foot, Fußweg, Gehstrecke, Geh, marche, à pied, caminata, a pie",
    "drive": "driving, fahren, conduire, conducir, Lenk",
    "speed": "Geschwindigkeit, Tempo, vitesse, velocidad, km per hour, miles per hour",

    # Rules
    "skill": (
        "qualification, competence, competency, competencies, certificate, certification, capability, "
        "capabilities, trade, Qualifikation, Fähigkeit, Kenntnis, Kenntnisse, Kompetenz, habilitation, "
        "habilidad, competencia, aptitud, speciality, specialty, specialism, discipline, Gewerk, métier, "
        "spécialité, especialidad"
    ),
    "priority": (
        "prio, importance, urgency, severity, Priorität, Dringlichkeit, Wichtigkeit, priorité, urgence, "
        "prioridad, urgencia, criticality, criticité, criticidad, sev, importancia, service level, must do, "
        "Vorrang, Rangfolge, abc"
    ),
    "urgent": (
        "rush, emergency, express, vip, dringend, eilig, Notfall, urgente, prioritaire, expedite, expedited, "
        "Eilauftrag, preferente"
    ),
    "double": (
        "double up, double handed, doubled, two person, two man, Doppel, binôme, doble, Doppelbesetzung, "
        "zu zweit, doublon, à deux, en pareja, pareja"
    ),
    "predecessor": "depends, follows, prerequisite, Vorgänger, prédécesseur, predecesor",
    "licence": "license, Führerschein, permis, carnet",
    "can": "may, kann, darf, peut, puede",
    "access": "accessible, reachable, erreichbar, accès, acceso",
    "return": "returning, back, Rückkehr, retour, regreso, regresa, vuelve, empties, Leergut, devolución",
    "status": "statut, estatus, stage, Zustand, situation, situación",
    "state": "outcome, progress, Stand, état, estado, progreso, Fortschritt, avancement, progression, result",
    "cancelled": (
        "canceled, cancel, cancellation, voided, deleted, no show, storniert, Storno, abgesagt, annulé, "
        "cancelado, cancelada, anulado, anulada, cancelación, annulation, Stornierung, Absage, delete, "
        "remove, eliminar, supprimer, löschen, archived, archiviert, archivé, archivado, deletion, missed, "
        "on hold, hold, suspended, postponed, paused, gesperrt, bloqué, bloqueado, suspendu, suspendido, void"
    ),
    "done": (
        "completed, closed, finished, shipped, versandt, expédié, delivered, fulfilled, erledigt, "
        "abgeschlossen, geliefert, terminé, réalisé, livré, completado, realizado, entregado, visited, "
        "attended, served, besucht, visité, visitado, taken place"
    ),
    "absent": (
        "absence, sick, off, holiday, vacation, leave, unavailable, inactive, abwesend, Abwesenheit, krank, "
        "Urlaub, malade, congé, ausente, ausencia, baja, vacaciones, Fehlgrund, Fehlzeit, Ausfall, "
        "indisponible"
    ),
    "available": (
        "availability, active, enabled, present, attendance, on duty, in service, verfügbar, Verfügbarkeit, "
        "anwesend, Anwesenheit, aktiv, einsatzbereit, disponible, disponibilité, dispo, présence, actif, "
        "disponibilidad, activo, activa, avail, working today, in today, today, heute, hoy, aujourd'hui, "
        "on shift, im Dienst, operational, roadworthy"
    ),
}

# Rules that no column stands for. Such a column is never used on a guess, and is asked about.
RULES = {
    "preferred": (
        "prefer, preference, regular, bevorzugt, Stamm, Bezugs, préféré, habituel, preferido, preferida, "
        "habitual"
    ),
    "excluded": (
        "not, exclude, exclusion, banned, blocked, avoid, forbidden, nicht, ausgeschlossen, gesperrt, exclu, "
        "interdit, excluido"
    ),
    "linked": "same, together, related, relation, offset, gleich, zusammen, même, mismo, misma",
    "leeway": (
        "tolerance, flex, flexibility, buffer, slack, overtime, Toleranz, Puffer, Überstunden, marge, "
        "tolerancia, margen, delay, lateness, Verspätung, retard, retraso, penalty, Strafe, pénalité, "
        "penalización"
    ),
    "range": "Reichweite, autonomie, autonomía",
    "equipment": (
        "feature, reload, refrigerated, chilled, Ausstattung, Kühlung, tail lift, crane, trailer, frozen, "
        "hazardous, adr, Hebebühne, Kran, Anhänger, Gefahrgut, hayon, grue, plataforma, grúa"
    ),
}

# A column with one of these only keeps a record. It is not used unless its name says so, nor asked about.
RECORDS = {
    "created": (
        "creation, create, added, date add, entered, submitted, logged, reported, booked on, booked at, "
        "date booked, erstellt, Erstellung, angelegt, erfasst, créé, création, creado, creación, saisie, "
        "Erfassung, registro, fecha de alta, prise rdv, prise de rdv, reservado en, gebucht am, réservé le, "
        "registrado, registrada, enregistré"
    ),
    "ordered": (
        "order date, order time, date scheduled, date order, sale, sold, Verkauf, Kauf, vente, achat, venta, "
        "compra, purchase, purchased, Bestelldatum, Bestellzeit, Auftragsdatum, date de commande, "
        "heure de commande, fecha del pedido, fecha de pedido, hora del pedido, commandé, placed, placement, "
        "fecha pedido, date commande, Belegdatum"
    ),
    "actual": (
        "real, checkin, checkout, tatsächlich, Ist, réel, réelle, worked, spent, geleistet, clocked, "
        "original, eta"
    ),
    "past": (
        "last, previous, prev, updated, update, modified, changed, rescheduled, exported, printed, letzte, "
        "geändert, Änderung, dernier, dernière, modifié, modification, último, última, modificado, "
        "actualizado, estimated arrival"
    ),
    "money": (
        "price, cost, fee, rate, pay, paid, payment, financial, invoice, invoiced, billing, bill, billed, "
        "billable, tax, vat, discount, coupon, subtotal, tip, wage, salary, profit, margin, percent, "
        "revenue, balance, deposit, refund, refunded, currency, cod, cash, eur, usd, gbp, chf, Preis, "
        "Kosten, Betrag, Rechnung, Zahlung, bezahlt, Bezahl, MwSt, Lohn, prix, coût, montant, tarif, "
        "facture, facturation, paiement, payé, tva, ttc, ht, precio, coste, costo, importe, factura, "
        "facturación, pago, iva, tarifa, cad, aud, nzd, mxn"
    ),
    "phone": (
        "tel, telephone, mobile, cell, fax, url, link, website, sms, notification, reminder, Erinnerung, "
        "rappel, recordatorio, ip, Telefon, Handy, Mobil, portable, teléfono, móvil"
    ),
    "email": "mail, courriel, correo",
    "note": (
        "comment, remark, description, instruction, message, memo, reason, Notiz, Bemerkung, Kommentar, "
        "Hinweis, Beschreibung, Grund, commentaire, remarque, consigne, motif, nota, comentario, "
        "observación, descripción, motivo, incidencia"
    ),
    "detail": (
        "uuid, uid, guid, birth, birthday, dob, born, age, hire, hired, joined, expiry, expires, expiration, "
        "year, month, zone, timezone, colour, color, rating, score, floor, door, country, region, province, "
        "county, odometer, mot, insurance, inspection, Geburt, geboren, Alter, Eintritt, Jahr, Baujahr, "
        "Farbe, Etage, Land, TÜV, naissance, année, couleur, étage, pays, nacimiento, edad, año, piso, país, "
        "provincia, carrier, transporteur, transportista, sequence, seq, Reihenfolge, secuencia, "
        "Einstellungsdatum, contratación, cm, width, height, depth, signature, photo, proof, pod, "
        "Unterschrift, warranty, guarantee, Garantie, garantía, contract, contrat, contrato, Vertrag, "
        "assurance, seguro, dbs, itv, HU, ingreso, backorder"
    ),
    "travel": "transit, journey, Fahrt, Fahr, Anfahrt, Wege, trajet, déplacement, viaje, desplazamiento",
}
# fmt: on
