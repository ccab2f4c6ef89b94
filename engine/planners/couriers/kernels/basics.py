"""Look-ups."""

from engine.jit.functions import leaf
from engine.planners.couriers.kernels.model import Courier, Fleet, Request, Stop


@leaf
def pickup_of(fleet: Fleet, request: Request) -> Stop:
    return fleet.stops[2 * request.id]


@leaf
def delivery_of(fleet: Fleet, request: Request) -> Stop:
    return fleet.stops[2 * request.id + 1]


@leaf
def may_carry(fleet: Fleet, request: Request, courier: Courier) -> bool:
    return fleet.may_carry[request.id * fleet.rules.vehicle_types + courier.vehicle_type]
