"""Parallel keys and their keyways, after DIN 6885 and ANSI B17.1."""

from bisect import bisect_left
from dataclasses import dataclass
from math import sqrt
from operator import attrgetter
from typing import Literal

from shaftxl.model.schema import Gap, Size
from shaftxl.model.shaft import SAME_PLACE
from shaftxl.tables.table import Table, Tables

KeyStandard = Literal["din6885", "ansi_b17_1"]


@dataclass(frozen=True, kw_only=True, slots=True)
class KeyRow:
    """For shafts above `over` and up to `up_to` inclusive. `radius` is the least at the keyway's floor.

    DIN measures `depth` from the top of the shaft and ANSI at the keyway's side: see `keyway_depth`.
    """

    standard: KeyStandard
    over: Gap
    up_to: Size
    width: Size
    height: Size
    depth: Size
    hub_depth: Size
    radius: Size | None = None
    most_radius: Size | None = None
    least_length: Size | None = None
    most_length: Size | None = None
    source: str = ""

    def keyway_depth(self, diameter: float) -> float:
        """From the top of the shaft to the keyway's floor, in mm, as it is cut and drawn."""
        if self.standard == "din6885":
            return self.depth
        return self.depth + (diameter - sqrt(max(diameter**2 - self.width**2, 0))) / 2


@dataclass(frozen=True, kw_only=True, slots=True)
class KeyLength:
    standard: KeyStandard
    length: Size
    source: str = ""


_START = attrgetter("over")
KEYS = Table("keys", KeyRow, key=("standard", "over"), ordered=True)
KEY_LENGTHS = Table("key_lengths", KeyLength, key=("standard", "length"), ordered=True)


def key_row(diameter: float, standard: str, tables: Tables) -> KeyRow | None:
    """The key for a shaft, in mm. Where a user's row overlaps another, the one that starts later holds."""
    inside = diameter - SAME_PLACE
    rows = tables.derived(_rows_upwards).get(standard, ())
    for row in reversed(rows[: bisect_left(rows, inside, key=_START)]):
        if inside <= row.up_to:
            return row
    return None


def standard_key_lengths(standard: str, tables: Tables) -> tuple[float, ...]:
    """Shortest first, in mm. Empty for a standard that lists none."""
    return tables.derived(_lengths).get(standard, ())


def _rows_upwards(tables: Tables) -> dict[str, tuple[KeyRow, ...]]:
    rows = sorted(tables[KEYS], key=_START)
    return {name: tuple(row for row in rows if row.standard == name) for name in {r.standard for r in rows}}


def _lengths(tables: Tables) -> dict[str, tuple[float, ...]]:
    rows = tables[KEY_LENGTHS]
    return {
        name: tuple(sorted(row.length for row in rows if row.standard == name))
        for name in {row.standard for row in rows}
    }
