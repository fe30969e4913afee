"""Where the resultant deflection and the resultant moment peak between stations."""

from collections.abc import Callable
from math import ceil
from typing import NamedTuple

from shaftxl.mechanics.statics import ElasticLine, Span


class Peak(NamedTuple):
    size: float
    x: float


def _crest(rise: Callable[[float], float], low: float, high: float, at_low: float, at_high: float) -> float:
    """Where `rise` falls through zero between low and high, by the Illinois method."""
    tolerance = 1e-9 * (high - low)
    guess, moved = low, 0
    for _ in range(100):
        previous, guess = guess, (low * at_high - high * at_low) / (at_high - at_low)
        value = rise(guess)
        if value == 0 or (moved and abs(guess - previous) <= tolerance):
            break
        if value > 0:
            low, at_low = guess, value
            at_high /= 2 if moved > 0 else 1
            moved = 1
        else:
            high, at_high = guess, value
            at_low /= 2 if moved < 0 else 1
            moved = -1
    return guess


def _crests(rise: Callable[[float], float], length: float, parts: int) -> list[float]:
    # At a support the resultant is zero and so is its rise, which would hide a crest in the same part.
    inset = 1e-6 * length
    step = (length - 2 * inset) / parts
    found, low, at_low = [], inset, rise(inset)
    for _ in range(parts):
        high = low + step
        at_high = rise(high)
        if at_low > 0 >= at_high:
            found.append(_crest(rise, low, high, at_low, at_high))
        low, at_low = high, at_high
    return found


def largest_deflection(line: ElasticLine, first: int, last: int, floor: Peak | None = None) -> Peak:
    """The largest resultant from station `first` to station `last`, or `floor` if that is larger."""
    beam, displacements, rotations = line.beam, line.displacements, line.rotations
    sizes = [*map(abs, displacements[first : last + 1])]
    most = max(sizes)
    best = floor if floor and floor.size >= most else Peak(most, beam.stations[first + sizes.index(most)])
    most = best.size
    for interval in range(first, last):
        span, third = line.spans[interval], beam.runs[interval] / 3.0
        left_slope, right_slope = rotations[interval], rotations[interval + 1]
        if line.with_shear:
            give = beam.profiles[interval].shear
            left_slope -= span.shear * give
            right_slope -= span.end_shear * give
        # The curve stays within the hull of its ends and its Bézier points. A line load adds one between.
        left = displacements[interval] + left_slope * third
        right = displacements[interval + 1] - right_slope * third
        may_pass = abs(left) > most or abs(right) > most
        if span.line_load and not may_pass:
            sag = span.line_load * (beam.profiles[interval].bending * beam.runs[interval] ** 4 / 144)
            may_pass = abs((left + right) * 0.5 + sag) > most
        if may_pass:
            for offset in _deflection_crests(line, interval, beam.runs[interval]):
                best = max(best, Peak(abs(line.at(interval, offset)[0]), beam.stations[interval] + offset))
    return best


def _deflection_crests(line: ElasticLine, interval: int, length: float) -> list[float]:
    c0, c1, c2, c3, c4 = line.polynomial(interval)
    d2, d3, d4 = 2 * c2, 3 * c3, 4 * c4

    def rise(s: float) -> float:
        displacement = c0 + s * (c1 + s * (c2 + s * (c3 + s * c4)))
        return (displacement.conjugate() * (c1 + s * (d2 + s * (d3 + s * d4)))).real

    parts = min(12, ceil(8 * (len(line.reactions) - 1) * length / line.beam.length + 0.5))
    return _crests(rise, length, parts)


def moment_crest(span: Span, length: float) -> float | None:
    """The offset at which a line load lifts the resultant moment above its value at both ends."""
    at_ends = max(abs(span.moment), abs(span.end_moment))
    # The moment is a parabola, which stays inside the triangle of its ends and this control point.
    if not span.line_load or abs(span.moment + span.shear * length / 2) <= at_ends:
        return None

    def rise(offset: float) -> float:
        shear, moment = span.at(offset)
        return (moment.conjugate() * shear).real

    crests = [(abs(span.at(offset)[1]), offset) for offset in _crests(rise, length, 8)]
    size, offset = max(crests, default=(0.0, 0.0))
    return offset if size > at_ends * (1 + 1e-9) else None
