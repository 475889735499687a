"""Refuses an instance with a rule or a cost that a peer would ignore."""

from instance_sets import Message
from runs import Unsupported

# By kind of message, the fields of the plain problem, which every peer knows.
PLAIN_FIELDS = {
    "instance": "name units products locations networks depots customers vehicle_types",
    "products": "id density",
    "locations": "id point lat_lng name address",
    "networks": "id distances rounding decimals shortest_paths",
    "depots": "id location",
    "customers": "id location demands max_visits",
    "demands": "product quantity unsplittable",
    "vehicle_types": "id count compartments",
    "compartments": "capacity name",
}


def require_known_fields(
    message: Message, more_fields: dict[str, str], several: str = "", kind: str = "instance"
) -> None:
    """`several` names the lists, besides locations and customers, that may hold more than one."""
    known = f"{PLAIN_FIELDS.get(kind, '')} {more_fields.get(kind, '')}".split()
    for name, value in message.items():
        if name not in known:
            raise Unsupported(f"it does not know {name}")
        if name in PLAIN_FIELDS or name in more_fields:
            items = value if isinstance(value, list) else [value]
            if len(items) > 1 and name not in ("locations", "customers", *several.split()):
                raise Unsupported(f"it does not know several {name}")
            for item in items:
                require_known_fields(item, more_fields, several, name)
