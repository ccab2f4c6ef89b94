"""The kernels that Python calls."""

from engine.compiled import load
from engine.haul.kernels.crewing import cover, drop_idle_mates, find_troubles, improve_crews
from engine.haul.kernels.dispatch import dispatch
from engine.haul.kernels.rest import write_diary
from engine.haul.kernels.rosters import rescore
from engine.haul.kernels.routes import leave_out, retime_routes
from engine.haul.kernels.routing import fill_routes, improve_routes, reroute
from engine.haul.kernels.tasks import lay_tasks


def load_all() -> None:
    routing = (retime_routes, fill_routes, improve_routes, reroute, leave_out, lay_tasks)
    crewing = (write_diary, rescore, cover, find_troubles, improve_crews, drop_idle_mates, dispatch)
    for function in routing + crewing:
        load(function)
