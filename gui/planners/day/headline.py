"""A day plan in a few numbers, against the best plan with one worker to a car."""

from engine.model.plan import Do, Plan, Totals
from engine.model.words import counted
from engine.planners.day.problem import DayProblem
from engine.planners.day.totals import CO2_KG_PER_KM
from gui.document.presenter import Figure, Headline, amount, change, count, signed


def headline(problem: DayProblem, plan: Plan | None) -> Headline:
    if plan is None:
        counts = {"job": problem.jobs, "worker": problem.workers, "vehicle": problem.vehicles}
        figures = [count(len(things), noun) for noun, things in counts.items()]
        return Headline(figures, ["Not planned yet. Press Plan."])
    totals = plan.totals
    # A saving means nothing against a plan that serves more jobs.
    fair = plan.driving_only and plan.driving_only.unserved >= totals.unserved
    base = plan.driving_only if plan.driving_only and fair else totals
    served = len({step.job for line in plan.timelines for step in line.steps if step.do is Do.SERVE})
    figures = [
        Figure(f"{served} of {len(problem.jobs)}", "jobs", signed(base.unserved - totals.unserved)),
        count(totals.workers, "worker", base.workers),
        count(totals.vehicles, "car", base.vehicles),
        *([count(totals.drones, "drone")] if totals.drones else []),
        Figure(f"{amount(totals.driven_km)} km", "driven", *change(totals.driven_km, base.driven_km)),
        *([Figure(f"{amount(totals.walked_km)} km", "walked")] if totals.walked_km else []),
        Figure(f"{amount(totals.driven_km * CO2_KG_PER_KM)} kg", "CO₂"),
    ]
    if totals.cost is not None:
        figures.append(Figure(amount(totals.cost), "cost", *change(totals.cost, base.cost)))
    tip = "Against the best plan found with one worker to a car"
    figures = [figure._replace(tip=tip) if figure.change else figure for figure in figures]
    notes = [_against(plan.driving_only), _balance(totals, plan.unbalanced)]
    return Headline(figures, [note for note in [*notes, "Proven best." * bool(totals.optimal)] if note])


def _against(base: Totals | None) -> str:
    if base is None:
        return ""
    left_out = f", {counted(base.unserved, 'job')} left out" if base.unserved else ""
    return f"Against driving only: {counted(base.vehicles, 'car')}, {amount(base.driven_km)} km{left_out}."


def _balance(totals: Totals, base: Totals | None) -> str:
    if base is None:
        return ""
    extras = [
        counted(more, noun)
        for noun, more in (
            ("worker", totals.workers - base.workers),
            ("car", totals.vehicles - base.vehicles),
        )
        if more > 0
    ]
    if (km := totals.driven_km - base.driven_km) >= 0.05:
        extras.append(f"{amount(km)} km")
    return f"Balance costs {', '.join(extras)} more." if extras else "Balance costs nothing extra."
