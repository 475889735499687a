"""The problem that PyVRP and VROOM know: one product and visit, with fleets, depots and windows."""

import math
from dataclasses import dataclass

from distances import Distances, places_of
from instance_sets import Message
from known_fields import require_known_fields
from runs import Unsupported

FLEET_FIELDS = {
    "customers": "time_windows service_time release_time allowed_vehicle_types",
    "time_windows": "start end",
    "vehicle_types": "depot max_trips shift max_duration fixed_cost cost_per_distance",
    "shift": "start end",
}

# Peers count in whole numbers. PyVRP's own benchmarks give unrounded distances as many places.
PLACES_OF_EXACT_DISTANCES = 3


@dataclass(frozen=True)
class Window:
    start: float = 0
    end: float = math.inf

    @classmethod
    def from_message(cls, window: Message) -> "Window":
        return cls(float(window.get("start", 0)), float(window.get("end", math.inf)))


@dataclass(frozen=True)
class Order:
    customer: str
    product: str
    quantity: float
    window: Window
    service_time: float
    release_time: float
    allowed_vehicle_types: list[str]

    @classmethod
    def from_message(cls, customer: Message) -> "Order":
        [demand] = customer["demands"]
        if not demand.get("unsplittable") and int(customer.get("max_visits", 0)) != 1:
            raise Unsupported("it cannot split orders")
        return cls(
            customer=customer["id"],
            product=demand["product"],
            quantity=float(demand["quantity"]),
            window=Window.from_message((customer.get("time_windows") or [{}])[0]),
            service_time=float(customer.get("service_time", 0)),
            release_time=float(customer.get("release_time", 0)),
            allowed_vehicle_types=customer.get("allowed_vehicle_types", []),
        )

    def admits(self, vehicle_type: "VehicleType") -> bool:
        return not self.allowed_vehicle_types or vehicle_type.id in self.allowed_vehicle_types


@dataclass(frozen=True)
class VehicleType:
    id: str
    count: int
    capacity: float
    depot: int
    max_trips: float
    shift: Window
    max_duration: float
    fixed_cost: float
    cost_per_distance: float

    @classmethod
    def from_message(cls, fields: Message, depots: list[str]) -> "VehicleType":
        return cls(
            id=fields["id"],
            count=int(fields.get("count", 1)),
            capacity=float(fields["compartments"][0]["capacity"]),
            depot=depots.index(fields.get("depot") or depots[0]),
            max_trips=float(fields.get("max_trips", math.inf)),
            shift=Window.from_message(fields.get("shift", {})),
            max_duration=float(fields.get("max_duration", math.inf)),
            fixed_cost=float(fields.get("fixed_cost", 0)),
            cost_per_distance=float(fields.get("cost_per_distance", 1)),
        )


def is_whole(value: float) -> bool:
    return math.isfinite(value) and abs(value - round(value)) < 1e-6


def whole(value: float) -> int:
    if not is_whole(value):
        raise Unsupported("it needs numbers with fewer decimal places")
    return round(value)


@dataclass
class FleetProblem(Distances):
    """The depots are the first nodes, and the orders follow. Travel time equals distance."""

    depots: list[str]
    orders: list[Order]
    vehicle_types: list[VehicleType]

    @classmethod
    def from_instance(cls, instance: Message) -> "FleetProblem":
        require_known_fields(instance, FLEET_FIELDS, several="depots vehicle_types")
        depots = [depot["id"] for depot in instance["depots"]]
        customers = [
            customer for customer in instance["customers"]
            if any(float(demand.get("quantity", 0)) for demand in customer.get("demands", []))
        ]
        types = [VehicleType.from_message(fields, depots) for fields in instance["vehicle_types"]]
        return cls(
            places=places_of(instance, instance["depots"] + customers),
            locations=instance["locations"],
            network=(instance.get("networks") or [{}])[0],
            depots=depots,
            orders=[Order.from_message(customer) for customer in customers],
            vehicle_types=[kind for kind in types if kind.count and kind.max_trips],
        )

    @property
    def has_deadlines(self) -> bool:
        """Without them, no time decides whether a plan is valid or what it costs."""
        limits = [order.window.end for order in self.orders]
        limits += [min(kind.shift.end, kind.max_duration) for kind in self.vehicle_types]
        return min(limits) < math.inf

    def has_independent_trips(self, kind: VehicleType) -> bool:
        """Then a peer gets a vehicle for each trip, which is how it expects the problem."""
        return kind.max_trips == math.inf and not kind.fixed_cost and not self.has_deadlines

    @property
    def scale(self) -> int:
        """Multiplies distances, times and quantities."""
        exact = self.rounding == "ROUNDING_UNSPECIFIED" or self.network.get("distances")
        places = PLACES_OF_EXACT_DISTANCES if exact else int(self.network.get("decimals", 0))
        return int(10 ** max(places, 0))

    def scaled(self, value: float) -> int:
        return whole(value * self.scale)

    def scaled_matrix(self) -> list[list[int]]:
        """Rounding a cost only blurs the peer's view, but rounding a time would change a rule."""
        nodes, scale = range(len(self.places)), self.scale
        matrix = [[self.distance(start, end) * scale for end in nodes] for start in nodes]
        if any(math.inf in row for row in matrix):
            raise Unsupported("it needs a link between any two places")
        if self.has_deadlines and not all(is_whole(value) for row in matrix for value in row):
            raise Unsupported("it needs rounded travel times")
        return [[round(value) for value in row] for row in matrix]
