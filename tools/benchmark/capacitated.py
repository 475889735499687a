"""The plain problem that the specialist solvers know: one product, depot and compartment."""

import math
from collections import Counter
from dataclasses import dataclass

from distances import Distances, places_of
from instance_sets import Message
from known_fields import require_known_fields
from runs import Rejected

# The stops of one trip, as (node, quantity).
Tour = list[tuple[int, float]]


@dataclass
class Capacitated(Distances):
    """Node 0 is the depot. The fleet may make any number of trips."""

    capacity: float
    demands: list[float]  # by node
    visit_limits: list[float]  # by node

    @classmethod
    def from_instance(cls, instance: Message) -> "Capacitated":
        require_known_fields(instance, {})
        customers = [c for c in instance["customers"] if c.get("demands")]
        return cls(
            capacity=float(instance["vehicle_types"][0]["compartments"][0]["capacity"]),
            demands=[0.0] + [float(c["demands"][0].get("quantity", 0)) for c in customers],
            visit_limits=[math.inf] + [
                1 if c["demands"][0].get("unsplittable") else float(c.get("max_visits", math.inf))
                for c in customers
            ],
            places=places_of(instance, instance["depots"] + customers),
            locations=instance["locations"],
            network=(instance.get("networks") or [{}])[0],
        )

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
