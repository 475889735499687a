"""The distances of an instance with one network, worked out without libhpso."""

import math
from dataclasses import dataclass
from functools import cached_property

from instance_sets import Message
from runs import Unsupported


@dataclass
class Distances:
    places: list[int]  # by node, the index of its location
    locations: list[Message]
    network: Message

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


def places_of(instance: Message, sites: list[Message]) -> list[int]:
    """The index of each depot's or customer's location."""
    index = {location["id"]: i for i, location in enumerate(instance["locations"])}
    return [index[site.get("location") or site["id"]] for site in sites]
