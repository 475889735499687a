"""The plain problem that the specialist solvers know: one product, depot and compartment."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from instance_sets import Message
from runs import Rejected, Unsupported

# The stops of one trip, as (node, quantity).
Tour = list[tuple[int, float]]

# Any other field is a rule or a cost that the specialists would ignore.
KNOWN_FIELDS = {
    "instance": "name units products locations networks depots customers vehicle_types",
    "products": "id density",
    "networks": "id distances rounding decimals shortest_paths",
    "depots": "id location",
    "customers": "id location demands max_visits",
    "demands": "product quantity unsplittable",
    "vehicle_types": "id count compartments",
    "compartments": "capacity name",
}


def require_known_fields(message: Message, kind: str = "instance") -> None:
    for name, value in message.items():
        if name not in KNOWN_FIELDS[kind].split():
            raise Unsupported(f"it does not know {name}")
        if name in KNOWN_FIELDS:
            if len(value) > 1 and name != "customers":
                raise Unsupported(f"it does not know several {name}")
            for item in value:
                require_known_fields(item, name)


@dataclass
class Capacitated:
    """Node 0 is the depot. The fleet may make any number of trips."""

    capacity: float
    demands: list[float]  # by node
    visit_limits: list[float]  # by node
    places: list[int]  # by node, the index of its location
    locations: list[Message]
    network: Message

    @classmethod
    def from_instance(cls, instance: Message) -> "Capacitated":
        require_known_fields(instance)
        index = {location["id"]: i for i, location in enumerate(instance["locations"])}
        customers = [c for c in instance["customers"] if c.get("demands")]
        return cls(
            capacity=float(instance["vehicle_types"][0]["compartments"][0]["capacity"]),
            demands=[0.0] + [float(c["demands"][0].get("quantity", 0)) for c in customers],
            visit_limits=[math.inf] + [
                1 if c["demands"][0].get("unsplittable") else float(c.get("max_visits", math.inf))
                for c in customers
            ],
            places=[index[s.get("location") or s["id"]] for s in instance["depots"] + customers],
            locations=instance["locations"],
            network=(instance.get("networks") or [{}])[0],
        )

    @property
    def rounding(self) -> str:
        names = ("ROUNDING_UNSPECIFIED", "ROUNDING_NEAREST", "ROUNDING_DOWN")
        value = self.network.get("rounding", 0)
        return names[value] if isinstance(value, int) else str(value)

    def point(self, place: int) -> tuple[float, float]:
        if "point" not in self.locations[place]:
            raise Unsupported("it needs points on a plane")
        point = self.locations[place]["point"]
        return float(point.get("x", 0)), float(point.get("y", 0))

    def link(self, start: int, end: int) -> float:
        """The direct distance between two locations."""
        if self.network.get("distances"):
            return float(self.network["distances"][start * len(self.locations) + end])
        length = math.dist(self.point(start), self.point(end))
        scale = 10.0 ** int(self.network.get("decimals", 0))
        if self.rounding == "ROUNDING_NEAREST":
            return math.floor(length * scale + 0.5) / scale
        if self.rounding == "ROUNDING_DOWN":
            return math.floor(length * scale + 1e-9) / scale
        return length

    @cached_property
    def shortest_paths(self) -> list[list[float]]:
        everywhere = range(len(self.locations))
        table = [[self.link(start, end) for end in everywhere] for start in everywhere]
        for via in everywhere:
            for row in table:
                there = row[via]
                row[:] = [a if a <= there + b else there + b for a, b in zip(row, table[via])]
        return table

    def distance(self, start: int, end: int) -> float:
        """Between two nodes, as libhpso counts it."""
        if self.network.get("shortest_paths"):
            return self.shortest_paths[self.places[start]][self.places[end]]
        return self.link(self.places[start], self.places[end])

    def cost(self, tours: list[Tour]) -> float:
        """Raises Rejected unless the tours keep every rule and deliver everything."""
        delivered = [0.0] * len(self.demands)
        visits: Counter[int] = Counter()
        total = 0.0
        for number, tour in enumerate(tours, 1):
            if sum(quantity for _, quantity in tour) > self.capacity + 1e-6:
                raise Rejected(f"route {number} is overloaded")
            for node, quantity in tour:
                if not 0 < node < len(self.demands) or quantity < 0:
                    raise Rejected(f"route {number} brings {quantity:g} to node {node}")
                delivered[node] += quantity
                visits[node] += 1
            nodes = [0, *(node for node, _ in tour), 0]
            total += sum(map(self.distance, nodes, nodes[1:]))
        for node, demand in enumerate(self.demands):
            if abs(delivered[node] - demand) > 1e-6:
                raise Rejected(f"node {node} gets {delivered[node]:g} of {demand:g}")
            if visits[node] > self.visit_limits[node]:
                raise Rejected(f"node {node} is visited {visits[node]} times")
        return total
