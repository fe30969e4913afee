"""What each interval of a shaft on two supports adds to one deflection or slope."""

from shaftxl.mechanics.beam import Beam
from shaftxl.mechanics.statics import Loading, Span, internal_loads


def work_integrals(
    beam: Beam, spans: list[Span], station: int, direction: complex, of_slope: bool
) -> list[tuple[float, float]]:
    """∫M·m dx and ∫V·v dx by interval, for a unit force or couple along `direction` at a station.

    Times 1/EI and 1/κGA they sum to the movement in that direction, whatever the diameters are.
    """
    unit = Loading(beam)
    (unit.couples if of_slope else unit.forces)[station] = direction / abs(direction)
    _, virtual = internal_loads(unit, with_shear=False)
    integrals = []
    for length, real, probe in zip(beam.runs, spans, virtual, strict=True):
        shear, moment = real.at(length / 2)
        # Simpson's rule is exact for a parabola times a line.
        bending = (real.moment + 2 * moment) * probe.moment.conjugate()
        bending += (real.end_moment + 2 * moment) * probe.end_moment.conjugate()
        integrals.append((bending.real * length / 6, (shear * probe.shear.conjugate()).real * length))
    return integrals
