"""Applies the strength methods to the spots of one shaft."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import Any, Final, TypeVar

from shaftxl.model.material import Material
from shaftxl.model.messages import Amount, InputError, Message, length, refusal
from shaftxl.model.options import CYCLE_SHARES, Limits, Method, Options
from shaftxl.model.section import Assessment, Spot, SpotLoads
from shaftxl.model.shaft import NotchShape
from shaftxl.model.units import Quantity
from shaftxl.strength.constants import size_effects, surface_fits
from shaftxl.strength.din743 import technological_factor
from shaftxl.strength.plan import SPOT_INPUTS
from shaftxl.strength.program import OfLoads, OfSpot, Topics, programs
from shaftxl.strength.steps import Variant
from shaftxl.tables.keys import key_row
from shaftxl.tables.materials import material_named
from shaftxl.tables.rings import ring_row
from shaftxl.tables.table import Tables

Shape = TypeVar("Shape", bound=NotchShape)
Nominal = tuple[float, float, float]
_Inputs = tuple[float | None, ...]

# Goodman's and Mott's factors are on the nominal stress, Shigley's on the notched one.
_YIELD_LIMITS: dict[Method, float] = {"goodman": 3.0, "shigley": 1.5, "mott": 2.0, "din743": 1.2}
# DIN's net section modulus vanishes at 0.59 d.
_WIDEST_HOLE = 0.5
# A size effect of less than this share is within the scatter of the listed strengths.
_SLIGHT = 0.05
_USUAL_GROUP: Final = "quenched_tempered"
_NO_LOADS = (0.0,) * 10
_NO_NOTCH = (None,) * 8
_NOMINAL: Topics = ("nominal",)


def yield_limit(method: Method, limits: Limits) -> float:
    return limits.fs_yield or _YIELD_LIMITS[method]


def yield_at_size(material: Material, diameter: float, tables: Tables) -> float:
    """The yield strength of a bar that was heat-treated at this diameter, by DIN 743's K1."""
    effect = tables.derived(size_effects)[material.group or _USUAL_GROUP, "yield"]
    return technological_factor(diameter, effect) * material.yield_strength


class Assessor:
    """Remembers what depends on the steel alone and on each spot, so keep one for a whole design."""

    def __init__(self, material: Material, options: Options, tables: Tables) -> None:
        self.material = material
        self.options = options
        self.tables = tables
        surfaces, effects = tables.derived(surface_fits), tables.derived(size_effects)
        group = material.group or _USUAL_GROUP
        optional = {
            "endurance_limit": material.endurance_limit,
            "cycles": options.cycles,
            "given_temperature_factor": options.temperature_factor,
            "given_load_factor": options.load_factor,
            "given_reliability_factor": options.reliability_factor,
        }
        self._optional = [name for name, value in optional.items() if value is not None]
        self.given: dict[str, Any] = {
            **optional,
            "yield_strength": material.yield_strength,
            "ultimate_strength": material.ultimate_strength,
            "roughness": options.roughness,
            "temperature": options.temperature,
            "reliability": options.reliability,
            "hardening_factor": options.hardening_factor,
            "shear_swing": 1.0 if options.rotating else CYCLE_SHARES[options.bending_cycle][1],
            "surface": surfaces[options.shigley_edition, options.finish],
            "machined": surfaces[options.shigley_edition, "machined"],
            "ultimate_effect": effects[group, "ultimate"],
            "yield_effect": effects[group, "yield"],
        }
        self._program = tables.derived(programs)
        self._of_spot: dict[tuple[Any, ...], OfSpot] = {}
        self._of_loads: dict[tuple[Spot, Topics, bool], OfLoads] = {}

    def assess(self, method: Method, spot: Spot, loads: SpotLoads) -> Assessment:
        """A spot that nothing loads has no coefficients, and one with no thrust has none for axial load."""
        if not loads.moment_peak and loads[:10] == _NO_LOADS:
            return Assessment(inf, inf, spot, loads)
        found: Assessment = self._run((method,), spot, loads)[1][method]
        return found

    def nominal(self, spot: Spot, loads: SpotLoads) -> Nominal:
        """The stressed diameter, the nominal von Mises stress, and the safety factor at the neutral axis."""
        found: Nominal = self._run(_NOMINAL, spot, loads)[0]
        return found

    def assess_all(
        self, methods: Sequence[Method], spot: Spot, loads: SpotLoads
    ) -> tuple[Nominal, dict[Method, Assessment]]:
        """`nominal` and each method's `assess` at once, which finds what they share only once."""
        if not loads.moment_peak and loads[:10] == _NO_LOADS:
            return self.nominal(spot, loads), dict.fromkeys(methods, Assessment(inf, inf, spot, loads))
        return self._run(("nominal", *methods), spot, loads)

    def spot_inputs(self, spot: Spot) -> tuple[Variant, dict[str, float]]:
        """Which steps apply at a spot, and the values that they start from."""
        notch, inputs = self._inputs(spot)
        named = zip(SPOT_INPUTS, inputs, strict=True)
        return self._variant(notch, inputs), {name: value for name, value in named if value is not None}

    def complete(self, notch: Shape, diameter: float) -> Shape:
        """The notch with the blank sizes of a keyway or ring groove taken from the tables."""
        if notch.kind == "keyway" and not (notch.width and notch.depth and notch.radius):
            key = key_row(diameter, self.options.key_standard, self.tables)
            if key is not None:
                depth = notch.depth or key.keyway_depth(diameter)
                return replace(
                    notch, width=notch.width or key.width, depth=depth, radius=notch.radius or key.radius
                )
            if not (notch.width and notch.depth):
                raise refusal(Message("strength.no_key", diameter=length(diameter)), "notches")
        elif notch.kind == "ring_groove" and not (notch.width and notch.depth and notch.radius):
            ring = ring_row(diameter, self.tables)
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

    def yield_strength(self, largest_diameter: float) -> float:
        """What the chosen method takes for a shaft of this size, so that its parts' checks take the same."""
        if self.options.method != "din743":
            return self.material.yield_strength
        diameter = self.options.heat_treatment_diameter or largest_diameter
        return yield_at_size(self.material, diameter, self.tables)

    def material_notes(self, largest_diameter: float) -> tuple[Message, ...]:
        """Warns where the chosen method uses a test bar's strength for a shaft that will be weaker."""
        steel = self.material
        if self.options.method == "din743":
            return ()
        # Strengths that are typed with no group are taken to be those of the shaft itself.
        if steel.group is None and material_named(steel.name, self.tables) != steel:
            return ()
        diameter = self.options.heat_treatment_diameter or largest_diameter
        strength = yield_at_size(steel, diameter, self.tables)
        if strength > (1 - _SLIGHT) * steel.yield_strength:
            return ()
        sizes = {"diameter": length(diameter), "strength": Amount(float(round(strength)), Quantity.STRESS)}
        if steel.group is None:
            return (Message("strength.thick_ungrouped_steel", **sizes),)
        return (Message("strength.thick_steel", reference=length(self.given["yield_effect"].start), **sizes),)

    def _run(self, topics: Topics, spot: Spot, loads: SpotLoads) -> tuple[Any, Any]:
        job = spot, topics, bool(loads.axial_peak or loads.axial_mean or loads.axial_amplitude)
        try:
            of_loads = self._of_loads.get(job)
            if of_loads is None:
                of_loads = self._of_loads[job] = self._prepare(*job)
            return of_loads(spot, loads)
        except InputError:
            raise
        except (ArithmeticError, ValueError):
            # Only absurd values get here, such as a table's constant edited to zero.
            raise refusal(Message("strength.cannot_evaluate", diameter=length(spot.diameter))) from None

    def _prepare(self, spot: Spot, topics: Topics, thrust: bool) -> OfLoads:
        notch, inputs = self._inputs(spot)
        bar = spot.heat_treatment_diameter
        key: tuple[Any, ...] = (topics, thrust, bar)
        if notch is not None:
            key += (notch.kind, notch.spline, notch.count, *map(type, inputs))
        of_spot = self._of_spot.get(key)
        if of_spot is None:
            of_steel = self._program(topics, self._variant(notch, inputs), thrust)
            of_spot = self._of_spot[key] = of_steel(self.given, bar)
        return of_spot(*inputs)

    def _inputs(self, spot: Spot) -> tuple[NotchShape | None, _Inputs]:
        """The spot's notch with all its sizes, and the values of SPOT_INPUTS."""
        diameter, bore, notch, larger, bar = spot
        surface, size = self.options.surface_factor, self.options.size_factor
        if notch is not None:
            notch = self.complete(notch, diameter) if notch.kind == "ring_groove" else notch
            larger = larger or notch.larger_diameter
        _check_metal(diameter, bore, notch, larger)
        if notch is None:
            return None, (diameter, bore, bar, *_NO_NOTCH, surface, size)
        return notch, (
            diameter,
            bore,
            bar,
            larger,
            notch.radius,
            notch.depth,
            notch.width,
            notch.kt,
            notch.kts,
            notch.kf,
            notch.kfs,
            notch.surface_factor or surface,
            notch.size_factor or size,
        )

    def _variant(self, notch: NotchShape | None, inputs: _Inputs) -> Variant:
        options = self.options
        given = [name for name, value in zip(SPOT_INPUTS[3:], inputs[3:], strict=True) if value is not None]
        return Variant(
            notch.kind if notch else "plain",
            notch.spline if notch else "straight",
            notch is not None and notch.kind == "keyway" and notch.count == 2,
            frozenset(given + self._optional),
            options.yield_criterion == "tresca",
            options.rotating,
            options.finish in ("hot_rolled", "forged"),
            options.shigley_criterion,
            options.overload_case,
            self.material.group is not None,
            options.method == "din743",
        )


def _check_metal(diameter: float, bore: float, notch: NotchShape | None, larger: float | None) -> None:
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
