"""Where the resultant deflection and the resultant moment peak between stations."""

from typing import NamedTuple

from shaftxl.mechanics.crests import crests
from shaftxl.mechanics.statics import ElasticLine, Span


class Peak(NamedTuple):
    size: float
    x: float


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
        # The curve stays within the hull of its Bézier points. A line load raises its degree by one.
        start, end = displacements[interval], displacements[interval + 1]
        left, right = start + left_slope * third, end - right_slope * third
        if span.line_load:
            sag = span.line_load * (beam.profiles[interval].bending * beam.runs[interval] ** 4 / 144)
            inner = [(start + 3 * left) / 4, (left + right) / 2 + sag, (3 * right + end) / 4]
            if max(map(abs, inner)) <= most:
                continue
        elif abs(left) > most or abs(right) > most:
            inner = [left, right]
        else:
            continue
        for share in crests([start, *inner, end]):
            offset = share * beam.runs[interval]
            best = max(best, Peak(abs(line.at(interval, offset)[0]), beam.stations[interval] + offset))
    return best


def moment_crest(span: Span, length: float) -> float | None:
    """The offset at which a line load lifts the resultant moment above its value at both ends."""
    at_ends = max(abs(span.moment), abs(span.end_moment))
    # The moment is a parabola, which stays inside the triangle of its ends and this control point.
    control = span.moment + span.shear * length / 2
    if not span.line_load or abs(control) <= at_ends:
        return None
    offsets = [share * length for share in crests([span.moment, control, span.end_moment])]
    size, offset = max([(abs(span.at(offset)[1]), offset) for offset in offsets], default=(0.0, 0.0))
    return offset if size > at_ends * (1 + 1e-9) else None
