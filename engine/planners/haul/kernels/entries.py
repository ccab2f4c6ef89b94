"""The kernels that Python calls."""

from pathlib import Path

from engine.jit.functions import load
from engine.planners.haul.kernels.crewing import cover, drop_idle_mates, find_troubles, improve_crews
from engine.planners.haul.kernels.dispatch import dispatch
from engine.planners.haul.kernels.rest import write_diary
from engine.planners.haul.kernels.rosters import rescore
from engine.planners.haul.kernels.routes import leave_out, retime_routes
from engine.planners.haul.kernels.routing import fill_routes, improve_routes, reroute
from engine.planners.haul.kernels.tasks import lay_tasks


def load_all() -> None:
    routing = (retime_routes, fill_routes, improve_routes, reroute, leave_out, lay_tasks)
    crewing = (write_diary, rescore, cover, find_troubles, improve_crews, drop_idle_mates, dispatch)
    load(Path(__file__), *routing, *crewing)
