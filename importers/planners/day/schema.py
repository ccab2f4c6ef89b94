"""The day plan's tables and settings. A new column starts here, with its other names in `words`."""

from dataclasses import replace

from importers import common
from importers import words as shared
from importers.common import SLOWEST, TRAVEL
from importers.planners.day import words
from importers.schema import Column, Kind, TableSchema, schema_of

OF_ITS_DRIVER = "Skills", "Max hours", "Break", "Break from", "Break to", "End depot"  # kept with a vehicle
OF_THEIR_CAR = "Capacity", "Max km"  # kept with a worker
MOST_IN_A_TEAM, MOST_SEATS, MOST_DRONES, MOST_ALIKE = 30, 1000, 50, 1000


def _home() -> tuple[Column, ...]:
    """The place of a worker or a vehicle, which becomes a depot."""
    starts = "; home start from depot departure"
    here = (
        replace(it, words=shared.joined(it.words, "home?" * (it.name in ("Address", "Coordinates")) + starts))
        for it in common.place() + common.place_shorthands()
    )
    return *here, *common.place("End")


def _further_window(number: int) -> tuple[Column, ...]:
    opens, closes = shared.joined(shared.OPENS, "start"), shared.joined(shared.CLOSES, "end")
    about = f"Window number {number}, for a job that has several."
    return (
        Column(f"From {number}", Kind.TIME, about, shared.prefixed(str(number), opens)),
        Column(f"To {number}", Kind.TIME, about, shared.prefixed(str(number), closes)),
        Column(f"Window {number}", Kind.WINDOWS, about, shared.prefixed(str(number), shared.WINDOW)),
    )


# fmt: off
JOBS = TableSchema("Jobs", "A row for each visit or delivery.", words.JOBS, (
    Column("Job", Kind.NAME, "A name or number that no other job has.", words.JOB),
    *common.place(),
    Column("Duration", Kind.MINUTES, "Minutes of work.", shared.DURATION, "0"),
    Column("From", Kind.TIME, "The earliest start of the work.", shared.OPENS),
    Column("To", Kind.TIME, "The latest start of the work.", shared.CLOSES),
    Column("Window", Kind.WINDOWS, "In place of From and To, one or more windows: 08:00-10:00, 14:00-16:00.",
           words.WINDOW),
    Column("Skills", Kind.LIST, "What the worker must be able to do, with commas between.", words.SKILLS,
           repeats=True),
    Column("Load", Kind.LOAD, "What it takes of a vehicle's capacity.", shared.LOAD, "0"),
    Column("Collect", Kind.LOAD, "What comes aboard there, and stays until the depot.", words.COLLECT, "0"),
    Column("Priority", Kind.PRIORITY, "When not all jobs fit, a higher one is dropped last.", words.PRIORITY,
           "0"),
    Column("Worker", Kind.NAME, "Who must do it.", words.JOB_WORKER, refers_to="Workers"),
    Column("Workers needed", Kind.COUNT, "How many start it together.", words.WORKERS_NEEDED, "1", least=1,
           most=MOST_IN_A_TEAM),
    Column("After", Kind.LIST, "Jobs that must end first, with commas between.", words.AFTER,
           refers_to="Jobs"),
    Column("Parking", Kind.MINUTES, "Minutes to park there.", words.PARKING, "0"),
    Column("Car access", Kind.YES_NO, "No for a place that is reached only on foot.", words.CAR_ACCESS,
           "yes"),
    Column("Drone", Kind.YES_NO, "Yes if a drone may deliver it.", words.DRONE, "no"),
    Column("Drone duration", Kind.MINUTES, "Minutes that a drone spends there, if not Duration.",
           words.DRONE_DURATION),
    common.STATUS,
), (
    common.DATE,
    Column("Start", Kind.TIME, "The work starts at just this time.", shared.STARTS),
    Column("End", Kind.TIME, "When the work ends. With Start, it gives the duration.", shared.ENDS),
    Column("Start and end", Kind.WINDOWS, "Start and End in one cell.", parts=("Start", "End")),
    Column("Latest end", Kind.TIME, "The work must be over by then.", words.LATEST_END),
    common.ROTA,
    *_further_window(2),
    *_further_window(3),
    Column("Is depot", Kind.YES_NO, "Yes for a row that is a depot, and no job.", words.IS_DEPOT),
    *common.place_shorthands(),
    common.SURNAME,
), subject=words.A_JOB)

WORKERS = TableSchema("Workers", "A row for everyone who can work that day.", words.WORKERS, (
    Column("Worker", Kind.NAME, "A name that no other worker has.", words.WORKER),
    common.SHIFT_START,
    common.SHIFT_END,
    Column("Depot", Kind.NAME, "Where the day starts, if not at the first depot.", words.START_DEPOT,
           refers_to="Depots"),
    Column("End depot", Kind.NAME, "Where the day ends, if not where it starts.", words.END_DEPOT,
           refers_to="Depots"),
    Column("Skills", Kind.LIST, "What they can do, with commas between.", words.SKILLS,
           repeats=True),
    Column("Can drive", Kind.YES_NO, "No for someone who is always a passenger.", words.CAN_DRIVE, "yes"),
    Column("Max hours", Kind.HOURS, "The most hours from leaving to being back.", words.MAX_HOURS),
    Column("Break", Kind.MINUTES, "Minutes of break.", words.BREAK, "0"),
    Column("Break from", Kind.TIME, "The earliest start of the break.", words.BREAK_FROM),
    Column("Break to", Kind.TIME, "The latest start of the break.", words.BREAK_TO),
    Column("Max walk per day", Kind.KM, "Their own limit in km, in place of the setting.",
           words.WALK_PER_DAY),
    common.STATUS,
), (
    common.DATE,
    common.SHIFT,
    Column("Break window", Kind.WINDOWS, "Break from and Break to in one cell.", words.BREAK_WINDOW,
           parts=("Break from", "Break to")),
    common.ROTA,
    *_home(),
    Column("Capacity", Kind.LOAD, "The most load in their own vehicle.", shared.CAPACITY),
    Column("Max km", Kind.KM, "The most that their own vehicle drives in the day.", words.MAX_KM),
    common.SURNAME,
), subject=words.A_WORKER)

VEHICLES = TableSchema("Vehicles", "With no rows here, each worker may take a car.", words.VEHICLES, (
    Column("Vehicle", Kind.NAME, "A name that no other vehicle has.", words.VEHICLE),
    Column("Depot", Kind.NAME, "Where it stands. If empty, anyone may take it.", words.START_DEPOT,
           refers_to="Depots"),
    Column("Seats", Kind.COUNT, "Seats, with the driver's.", words.SEATS, "4", least=1, most=MOST_SEATS),
    Column("Capacity", Kind.LOAD, "The most load, in the unit of Load. If empty, no limit.", shared.CAPACITY),
    Column("Max km", Kind.KM, "The most that it drives in the day. If empty, no limit.", words.MAX_KM),
    Column("Drones", Kind.COUNT, "How many drones it can carry.", words.DRONES, "0", most=MOST_DRONES),
    Column("Driver", Kind.NAME, "The only worker who drives it. If empty, anyone.", words.DRIVER,
           refers_to="Workers"),
    common.STATUS,
), (
    common.DATE,
    Column("Count", Kind.COUNT, "How many such vehicles there are.", words.COUNT, "1", most=MOST_ALIKE),
    common.SHIFT_START,
    common.SHIFT_END,
    common.SHIFT,
    *_home(),
    *(WORKERS.column_named[name] for name in OF_ITS_DRIVER),
), subject="vehicle", signs=words.OF_VEHICLES)

DEPOTS = TableSchema("Depots", "Where days start and end. A worker's home is a depot too.", words.DEPOTS, (
    Column("Depot", Kind.NAME, "A name that no other depot and no job has.", words.DEPOT),
    *common.place(),
), common.place_shorthands(), subject="depot place")

SETTINGS = common.settings_table(
    common.goal("balanced", words.GOALS),
    Column("Modes", Kind.CHOICES, "Any of drive, walk, carpool, drone. If empty, all that apply.", words.MODE,
           options=words.MODES),
    common.DISTANCE,
    common.DRIVING_SPEED,
    Column("Walking speed", Kind.SPEED, "Km/h on foot.", words.WALKING_SPEED, "4", least=SLOWEST),
    Column("Drone speed", Kind.SPEED, "Km/h in the air.", words.DRONE_SPEED, "60", least=SLOWEST),
    Column("Max walk per day", Kind.KM, "The most km that a worker walks in a day.", words.WALK_PER_DAY, "5"),
    Column("Max walk per leg", Kind.KM, "The most km in one walk. If empty, no limit.", words.WALK_PER_LEG),
    Column("Drone endurance", Kind.MINUTES, "Minutes from launch to landing.", words.ENDURANCE, "30"),
    Column("Drones from depot", Kind.YES_NO, "Yes if drones may leave and land at the depot.",
           words.FROM_DEPOT, "no"),
    Column("Round trips per stop", Kind.COUNT,
           "Flights of a drone that may return to the stop that they left.",
           words.ROUND_TRIPS, "1", most=10_000),
    common.BALANCE,
    Column("Cost per worker", Kind.NUMBER, "For each worker who works.", words.COST_WORKER),
    Column("Cost per vehicle", Kind.NUMBER, "For each vehicle that is used.", words.COST_VEHICLE),
    Column("Cost per drone", Kind.NUMBER, "For each drone that flies.", words.COST_DRONE),
    Column("Cost per km", Kind.NUMBER, "For each km driven.", words.COST_KM),
    Column("Cost per hour", Kind.NUMBER, "For each hour that a worker is away.", words.COST_HOUR),
    Column("Cost per flight hour", Kind.NUMBER, "For each hour that a drone is in the air.",
           words.COST_FLIGHT),
)
# fmt: on

SCHEMA = schema_of(JOBS, WORKERS, VEHICLES, DEPOTS, SETTINGS, TRAVEL)
