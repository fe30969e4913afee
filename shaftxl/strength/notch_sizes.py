"""Fills in a notch's blank sizes, and refuses sizes that leave no section to assess."""

from dataclasses import replace
from typing import TypeVar

from shaftxl.model.messages import Message, length, refusal
from shaftxl.model.options import Options
from shaftxl.model.shaft import NotchShape
from shaftxl.tables.keys import key_row
from shaftxl.tables.rings import ring_row
from shaftxl.tables.table import Tables

Shape = TypeVar("Shape", bound=NotchShape)

# DIN's net section modulus vanishes at 0.59 d.
_WIDEST_HOLE = 0.5


def completed(notch: Shape, diameter: float, options: Options, tables: Tables) -> Shape:
    """The notch with the blank sizes of a keyway or ring groove taken from the tables."""
    if notch.kind == "keyway" and not (notch.width and notch.depth and notch.radius):
        key = key_row(diameter, options.key_standard, tables)
        if key is not None:
            depth = notch.depth or key.keyway_depth(diameter)
            return replace(
                notch, width=notch.width or key.width, depth=depth, radius=notch.radius or key.radius
            )
        if not (notch.width and notch.depth):
            raise refusal(Message("strength.no_key", diameter=length(diameter)), "notches")
    elif notch.kind == "ring_groove" and not (notch.width and notch.depth and notch.radius):
        ring = ring_row(diameter, tables)
        if ring is not None:
            return replace(
                notch,
                width=notch.width or ring.groove_width,
                depth=notch.depth or ring.depth,
                radius=notch.radius or ring.corner_radius,
            )
        if not (notch.width and notch.depth):
            raise refusal(Message("strength.no_ring", diameter=length(diameter)), "notches")
        # The standard grooves have a corner of about a tenth of their width.
        return replace(notch, radius=notch.width / 10)
    return notch


def check_metal(diameter: float, bore: float, notch: NotchShape | None, larger: float | None) -> None:
    root = diameter
    if notch is not None:
        if notch.kind in ("ring_groove", "u_groove"):
            root -= 2 * (notch.depth or 0.0)
        elif notch.kind == "hole" and 2 * (notch.radius or 0.0) > _WIDEST_HOLE * diameter:
            raise refusal(Message("strength.hole_too_wide", diameter=length(diameter)), "notches")
        elif notch.kind == "shoulder" and larger is not None and larger <= diameter:
            raise refusal(Message("strength.no_step", diameter=length(diameter)), "notches")
    if root <= bore:
        raise refusal(Message("strength.no_wall", diameter=length(diameter)), "notches")
