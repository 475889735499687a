"""Finds instances and their best known costs."""

import csv
import io
import json
import math
import re
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

Message = dict[str, Any]


class BadInput(Exception):
    """The runner was given something that it cannot use."""


@dataclass(frozen=True)
class BestKnown:
    cost: float
    kind: str  # such as "proven" or "record"
    precision: float  # what rounding in the table may have hidden
    offset: float = 0  # that its source adds to the cost of every plan
    missing: float = 0  # the quantity that no plan can deliver

    def gap(self, cost: float) -> float:
        """In percent."""
        return 100 * ((cost + self.offset) / self.cost - 1)

    def is_beaten_by(self, cost: float) -> bool:
        return cost + self.offset < self.cost - self.precision


@dataclass(frozen=True)
class Case:
    path: Path
    best: BestKnown | None

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def set_name(self) -> str:
        return self.path.parent.name


def read_text(path: Path) -> str:
    """UTF-8, or UTF-16 with a byte-order mark."""
    data = path.read_bytes()
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        raise BadInput(f"{path}: save it as UTF-8 ({error})") from error


def read_message(path: Path) -> Message:
    """Protobuf JSON, with the field names as the schema spells them."""

    def respell(pairs: list[tuple[str, Any]]) -> Message:
        return {re.sub("([A-Z])", r"_\1", name).lower(): value for name, value in pairs}

    try:
        message = json.loads(read_text(path), object_pairs_hook=respell)
    except json.JSONDecodeError as error:
        raise BadInput(f"{path}: {error}") from error
    if not isinstance(message, dict):
        raise BadInput(f"{path}: expected a JSON object")
    return message


def parse_number(row: dict[str, str], column: str, where: str) -> Decimal:
    text = row.get(column) or "0"
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite() or not math.isfinite(float(number)):
        raise BadInput(f"{where}: {column} is {text!r}; write a number such as 1234.5")
    return number


def parse_best(row: dict[str, str], where: str) -> BestKnown | None:
    if not row["best"]:
        return None
    cost, offset, missing = (parse_number(row, key, where) for key in ("best", "offset", "missing"))
    if float(cost) <= 0:
        raise BadInput(f"{where}: best is {row['best']!r}; write a positive number")
    precision = 0.5 * 10.0 ** int(cost.as_tuple().exponent)
    return BestKnown(float(cost), row.get("kind", ""), precision, float(offset), float(missing))


def read_best_known(path: Path) -> dict[str, BestKnown | None]:
    """Reads the columns name, best, kind, offset and missing. An empty best is not known."""
    reader = csv.reader(io.StringIO(read_text(path), newline=""))
    rows = [(reader.line_num, [c.strip() for c in row]) for row in reader if "".join(row).strip()]
    header = [cell.lower() for cell in rows[0][1]] if rows else []
    if not {"name", "best"} <= set(header):
        raise BadInput(f"{path}: the first row must name the columns name and best, with commas")
    table: dict[str, BestKnown | None] = {}
    for line, cells in rows[1:]:
        where = f"{path}:{line}"
        if any(cells[len(header):]):
            raise BadInput(f"{where}: more cells than columns; write numbers such as 1234.5")
        row = dict(zip(header, cells + [""] * len(header)))
        if row["name"] and row["name"] in table:
            raise BadInput(f"{where}: {row['name']} is listed twice")
        table[row["name"]] = parse_best(row, where)
    return table


def find_cases(paths: list[Path]) -> list[Case]:
    """A path is an instance, a folder of them (a set), or a folder of sets."""
    files: list[Path] = []
    for path in paths:
        found = [path] if path.is_file() else sorted(path.glob("*.json"))
        found = found or sorted(path.glob("*/*.json"))
        if not found:
            raise BadInput(f"{path}: no instances (*.json) there")
        files += [file.parent.resolve() / file.name for file in found]
    tables = {
        folder: read_best_known(folder / "best.csv")
        for folder in {file.parent for file in files}
        if (folder / "best.csv").exists()
    }
    for file in files:
        if file.parent in tables and file.stem not in tables[file.parent]:
            raise BadInput(
                f"{file.parent / 'best.csv'}: no row for {file.stem}; its best may be left empty"
            )
    return [Case(f, tables.get(f.parent, {}).get(f.stem)) for f in dict.fromkeys(files)]
