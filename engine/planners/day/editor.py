"""The dispatcher's edits of a day plan."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from engine.model.lookups import timeline_of
from engine.model.overrides import Override, Overrides
from engine.model.plan import Do, Plan, Role, Step, Timeline
from engine.planners.day.core import model
from engine.planners.day.core.model import NONE
from engine.planners.day.placing import DaySlot, Placer
from engine.planners.day.problem import DayProblem, Mode
from engine.planners.day.reasons import explain
from engine.planners.day.solution.solution import changed
from engine.planners.editor import Edit, Editor, EditRefused


class DayEditor(Editor[DayProblem, DaySlot]):
    def __init__(
        self, problem: DayProblem, plan: Plan | None = None, overrides: Overrides = Overrides()
    ) -> None:
        super().__init__(problem, plan, overrides)
        self._placer = Placer(problem)

    def recheck(self) -> Plan:
        plan = self.plan or Plan()
        self._placer.open(plan, self.overrides)
        return self._placer.close(plan)

    def explain(self) -> Plan:
        plan = self.recheck()
        return explain(self._placer.solution, plan)

    def hindrance(self, job: str) -> str:
        self._placer.open(self._plan, self._unpinned(job))
        return self._placer.hindrance(job)

    def slots(self, job: str) -> list[DaySlot]:
        return self._placer.slots(self._plan, self._unpinned(job), job)

    def move(self, slot: DaySlot) -> Edit:
        overrides = self._pin_following(Override.PINNED_WORKER, slot.job, slot.driver or slot.who)
        return self._moved(slot, self._placer.move(self._plan, overrides, slot), overrides)

    def unplan(self, job: str) -> Edit:
        plan, overrides = self._plan, self._unpinned(job)
        self._placer.open_for(plan, overrides, job)
        self._placer.lift_out(job)
        return self._taken_off(job, self._placer.close(plan), overrides)

    def switch_leg(self, job: str) -> Edit:
        """Between coming to the job on foot and by car."""
        plan, placer = self._plan, self._placer
        solution = placer.open_for(plan, self.overrides, job)
        service = solution.names.lead_of[job]
        node = solution.nodes[service].copy()
        if node["route"] == NONE or solution.routes["role"][node["route"]] == model.DRONE:
            raise EditRefused(f"Nobody drives or walks to {job}.")
        is_driver = solution.routes["role"][node["route"]] == model.DRIVER
        on_foot = node["car"] != node["place"] if is_driver else node["drop"] == NONE
        if not on_foot and Mode.WALK not in self.problem.settings.modes:
            raise EditRefused("Walking is turned off.")
        earlier = [each for each in solution.chain(node["route"]) if each < solution.names.services]
        earlier = earlier[: earlier.index(service)]
        if not on_foot and not earlier:
            raise EditRefused(f"{job} is the first job of the day, and nobody walks from a depot.")
        placer.lift_out(job)
        gaps = [earlier[-1] if earlier else solution.names.start(node["route"])]
        if is_driver and on_foot:  # the car cannot leave in the middle of a walk
            while solution.nodes["car"][solution.nodes["next"][gaps[0]]] == solution.nodes["car"][gaps[0]]:
                gaps = [solution.nodes["next"][gaps[0]]]
        is_placed = placer.place(service, gaps, may_walk=not on_foot, may_ride=bool(on_foot))
        if not is_placed and not self._split_walk(service, gaps[0], is_driver):
            raise EditRefused(f"{job} cannot be reached {'by car' if on_foot else 'on foot'} from there.")
        return Edit(f"Switch the way to {job}", placer.close(plan), self.overrides)

    def give_car(self, worker: str) -> Edit:
        timeline = self._timeline_of(worker, Role.PASSENGER)
        taken = {line.vehicle for line in self._plan.timelines}
        vehicles = self._placer.open(self._plan, self.overrides).names.vehicles
        person = self.problem.worker_named[worker]
        free = [car for car in vehicles if car.name not in taken and car.suits(person)]
        if not free:
            raise EditRefused(
                f"No vehicle is free for {worker}." if person.can_drive else f"{worker} cannot drive."
            )
        steps = tuple(step for step in timeline.steps if step.do in (Do.SERVE, Do.BREAK))
        driving = Timeline(worker, Role.DRIVER, tuple(_driven(steps)), free[0].name)
        return self._with(f"Give {worker} a car", driving)

    def take_car(self, worker: str) -> Edit:
        timeline = self._timeline_of(worker, Role.DRIVER)
        if Mode.CARPOOL not in self.problem.settings.modes:
            raise EditRefused("Carpooling is turned off.")
        if sum(line.role is Role.DRIVER for line in self._plan.timelines) == 1:
            raise EditRefused(f"{worker} has the only car, so nobody could give them a lift.")
        steps = tuple(step for step in timeline.steps if step.do in (Do.SERVE, Do.BREAK))
        return self._with(f"Take {worker}'s car away", Timeline(worker, Role.PASSENGER, steps))

    def set_lift(self, passenger: str, destination: str, driver: str) -> Edit:
        """Has the driver give the ride that brings the passenger to a job, or back to their depot."""
        self._timeline_of(passenger, Role.PASSENGER, whole_day=False)
        self._timeline_of(driver, Role.DRIVER, whole_day=False)
        solution = self._placer.open(self._plan, self.overrides)
        names = solution.names
        route = names.route_of[passenger]
        visits, places = [*solution.chain(route), names.end(route)], solution.nodes["place"]
        goal = next((node for node in visits if names.place_names[places[node]] == destination), None)
        if goal is None or solution.nodes["fixed"][goal]:
            raise EditRefused(f"{passenger}'s way to {destination} cannot be changed.")
        solution.nodes["stranded"][goal] = solution.nodes["relift"][goal] = True
        with changed(solution.day.terms, lift_from=names.route_of[driver]):
            solution.take_away([])
        drop = solution.nodes["drop"][goal]
        if drop == NONE or solution.nodes["route"][drop] != names.route_of[driver]:
            raise EditRefused(f"{driver} cannot take {passenger} to {destination}.")
        plan = self._placer.close(self._plan)
        return Edit(f"Let {driver} take {passenger} to {destination}", plan, self.overrides)

    def swap_days(self, first: str, second: str) -> Edit:
        plan, other = self._plan, {first: second, second: first}
        for line in plan.timelines:
            if line.who in other:
                self._timeline_of(line.who, line.role)
                if line.role is Role.DRIVER and not self.problem.worker_named[other[line.who]].can_drive:
                    raise EditRefused(f"{other[line.who]} cannot drive.")
        for who in self.overrides.locked & other.keys():
            raise EditRefused(f"{who}'s day is locked.")
        swapped = [
            replace(
                line,
                who=other.get(line.who, line.who),
                driver=other.get(line.driver, line.driver),
                steps=tuple(replace(step, driver=other.get(step.driver, step.driver)) for step in line.steps),
            )
            for line in plan.timelines
        ]
        pins = {job: other.get(who, who) for job, who in self.overrides.pinned_workers.items()}
        after = self.on(replace(plan, timelines=tuple(swapped)), replace(self.overrides, pinned_workers=pins))
        return Edit(f"Swap the days of {first} and {second}", after.recheck(), after.overrides)

    @property
    def _plan(self) -> Plan:
        """A day can be planned wholly by hand, from nothing."""
        return self.plan or self.recheck()

    def _responsible_for(self, job: str) -> str:
        """A pin stands in for the named worker, so it must be on the team's lead."""
        solution = self._placer.open(self._plan, self.overrides)
        route = int(solution.nodes["route"][solution.names.lead_of[job]])
        return solution.names.worker_of_route[route].name

    def _with(self, label: str, timeline: Timeline) -> Edit:
        timelines = (*(line for line in self._plan.timelines if line.who != timeline.who), timeline)
        return Edit(label, self.on(replace(self._plan, timelines=timelines)).recheck(), self.overrides)

    def _timeline_of(self, worker: str, role: Role, *, whole_day: bool = True) -> Timeline:
        timeline = timeline_of(self.plan, worker)
        if timeline is None or timeline.role is not role:
            raise EditRefused(f"{worker} is not a {role} in this plan.")
        if worker in self.overrides.locked:
            raise EditRefused(f"{worker}'s day is locked.")
        if whole_day and self.overrides.now is not None and timeline.steps[0].start < self.overrides.now:
            raise EditRefused(f"{worker} has already set out.")
        return timeline

    def _split_walk(self, service: int, gap: int, is_driver: bool) -> bool:
        """A passenger who walks on from the job needs a new lift to it, as there is none to cut short."""
        solution = self._placer.solution
        if is_driver or not self._placer.place(service, [gap]):
            return False
        solution.nodes["stranded"][service] = solution.nodes["relift"][service] = True
        with changed(solution.day.terms, may_walk=False):
            solution.take_away([])
        return bool(solution.nodes["drop"][service] != NONE)


def _driven(steps: Iterable[Step]) -> Iterator[Step]:
    """A drive to each job."""
    for step in steps:
        if step.do is Do.SERVE:
            yield Step(Do.DRIVE, step.start, step.start, destination=step.job)
        yield step
