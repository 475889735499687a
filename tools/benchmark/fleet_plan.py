"""Turns a peer's routes into a plan. It only adds times and costs; `hpso check` judges them."""

import math
from collections import Counter
from dataclasses import dataclass

from fleet_problem import FleetProblem, VehicleType
from instance_sets import Message
from runs import Rejected


@dataclass
class Route:
    vehicle_type: int
    trips: list[list[int]]  # indices of orders


def start_time(problem: FleetProblem, kind: VehicleType, trips: list[list[int]]) -> float:
    """Where the duration is limited, the latest start that keeps the windows: it waits least."""
    if kind.max_duration == math.inf:
        return kind.shift.start
    # Without a window that closes, it may start once nothing is left to wait for.
    all_open = max(max(order.window.start, order.release_time) for order in problem.orders)
    latest, following = kind.shift.end, kind.depot
    for trip in reversed(trips):
        for index in reversed(trip):
            order, node = problem.orders[index], len(problem.depots) + index
            latest -= problem.distance(node, following) + order.service_time
            latest, following = min(latest, order.window.end), node
        latest, following = latest - problem.distance(kind.depot, following), kind.depot
    return max(kind.shift.start, min(latest, all_open))


def timed_trip(
    problem: FleetProblem, kind: VehicleType, trip: list[int], time: float
) -> tuple[Message, float]:
    """Also returns when the vehicle is back at its depot."""
    orders = [problem.orders[index] for index in trip]
    departure = time = max(time, *(order.release_time for order in orders))
    nodes = [kind.depot, *(len(problem.depots) + index for index in trip), kind.depot]
    legs = list(map(problem.distance, nodes, nodes[1:]))
    stops = []
    for order, leg in zip(orders, legs):
        arrival = time + leg
        start = max(arrival, order.window.start)
        time = start + order.service_time
        stops.append({
            "customer": order.customer,
            "deliveries": [{"product": order.product, "quantity": order.quantity}],
            "arrival": arrival, "service_start": start, "departure": time,
        })
    return {
        "depot": problem.depots[kind.depot],
        "loads": [{"product": orders[0].product, "quantity": sum(o.quantity for o in orders)}],
        "stops": stops, "load_start": departure, "departure": departure, "distance": sum(legs),
    }, time + legs[-1]


def timed_route(problem: FleetProblem, route: Route, vehicle: int) -> Message:
    kind = problem.vehicle_types[route.vehicle_type]
    start = time = start_time(problem, kind, route.trips)
    trips = []
    for indices in route.trips:
        trip, time = timed_trip(problem, kind, indices, time)
        trips.append(trip)
    distance = sum(trip["distance"] for trip in trips)
    return {
        "vehicle_type": kind.id, "vehicle": vehicle, "trips": trips,
        "start_time": start, "end_time": time,
        "distance": distance, "cost": kind.fixed_cost + kind.cost_per_distance * distance,
    }


def make_plan(problem: FleetProblem, routes: list[Route]) -> Message:
    """The plan claims to be complete, so one that leaves an order out fails the check."""
    by_vehicle: dict[tuple[int, int], Route] = {}
    used: Counter[int] = Counter()
    for route in routes:
        kind, trips = route.vehicle_type, [trip for trip in route.trips if trip]
        if kind not in range(len(problem.vehicle_types)):
            raise Rejected(f"there is no vehicle type {kind}")
        for index in (index for trip in trips for index in trip):
            if index not in range(len(problem.orders)):
                raise Rejected(f"there is no order {index}")
        if trips:
            by_vehicle.setdefault((kind, used[kind]), Route(kind, [])).trips += trips
            if not problem.has_independent_trips(problem.vehicle_types[kind]):
                used[kind] += 1
    timed = [timed_route(problem, route, vehicle) for (_, vehicle), route in by_vehicle.items()]
    return {
        "status": "STATUS_COMPLETE", "routes": timed,
        "cost": sum(route["cost"] for route in timed),
        "distance": sum(route["distance"] for route in timed),
    }
