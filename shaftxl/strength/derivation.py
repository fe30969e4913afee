"""A method's working at one spot, line by line, for the Calculation sheet and the report."""

from operator import attrgetter
from types import SimpleNamespace
from typing import Any, NamedTuple

from shaftxl.model.coefficients import coefficient_label, coefficient_quantity, coefficient_symbol
from shaftxl.model.messages import Language, Message, figure
from shaftxl.model.options import Options
from shaftxl.model.section import Spot, SpotLoads
from shaftxl.model.units import Quantity, Unit, UnitSystem
from shaftxl.strength import notation
from shaftxl.strength.assessor import Assessor
from shaftxl.strength.constants import table_constants
from shaftxl.strength.expression import Expression, Value, parts, read_formula
from shaftxl.strength.plan import LOAD_INPUTS, Topic, plan
from shaftxl.strength.steps import ORIGINS, Argument, Step

_INPUT = Message("strength.source_input")


class Line(NamedTuple):
    """`value` is in the solver's units, and infinite for a safety factor that nothing loads.

    An input has no `expression`. A `metric` equation is a fit that holds in mm and MPa only.
    """

    name: str
    symbol: str
    label: Message
    value: float
    quantity: Quantity
    source: Message
    expression: Expression | None = None
    depends_on: tuple[str, ...] = ()
    metric: bool = False


class Bounds(NamedTuple):
    """The range of the value `name` that the formulas hold for."""

    name: str
    least: float
    most: float


class Derivation(NamedTuple):
    """`lines` are by name: the inputs first, then each value after those that it depends on."""

    title: Message
    lines: dict[str, Line]
    bounds: tuple[Bounds, ...]

    def equation(self, name: str, language: Language = "en") -> str:
        """The right-hand side in symbols. Empty for an input."""
        expression = self.lines[name].expression
        if expression is None:
            return ""
        return notation.equation(expression, lambda used: self.lines[used].symbol, language)

    def with_numbers(self, name: str, language: Language = "en", units: UnitSystem = "SI") -> str:
        """The right-hand side in N, mm and MPa, or in lbf, in and psi unless the line is metric."""
        line = self.lines[name]

        def number(used: str) -> str:
            _, scale, offset = working_unit(self.lines[used].quantity, units, line.metric)
            return figure(self.lines[used].value / scale - offset)

        return "" if line.expression is None else notation.equation(line.expression, number, language)


def working_unit(quantity: Quantity, units: UnitSystem, metric: bool) -> Unit:
    """The unit that an equation takes a quantity in. Pounds and inches are coherent; N·m and mm are not."""
    return quantity.unit("US") if units == "US" and not metric else Unit("")


def method_title(topic: Topic, options: Options) -> Message:
    return Message(
        f"strength.method_{topic}",
        edition=options.shigley_edition,
        criterion=Message(f"strength.criterion_{options.shigley_criterion}"),
        case=options.overload_case,
    )


def derive(assessor: Assessor, topic: Topic, spot: Spot, loads: SpotLoads) -> Derivation:
    """`topic` is a method, or "nominal" for the nominal stress and the check at the neutral axis."""
    variant, inputs = assessor.runner.spot_inputs(spot)
    steps, guards = plan(topic, variant)
    inputs.update(zip(LOAD_INPUTS, loads[:-1], strict=True))
    known = SimpleNamespace(**assessor.tables.derived(table_constants), **assessor.runner.given, **inputs)

    def value_of(argument: Argument) -> Any:
        return attrgetter(argument)(known) if isinstance(argument, str) else argument

    def line(name: str, source: Message) -> Line:
        symbol, quantity = coefficient_symbol(name, topic), coefficient_quantity(name)
        return Line(name, symbol, coefficient_label(name), float(value_of(name)), quantity, source)

    derived = {}
    for step in steps:
        values = [value_of(argument) for argument in step.arguments]
        setattr(known, step.name, step.formula(*values) if step.formula else values[0])
        terms = tuple(map(_term, step.arguments, values))
        expression = read_formula(step.formula, terms) if step.formula else terms[0]
        derived[step.name] = line(step.name, _source(step))._replace(
            expression=expression,
            depends_on=tuple(
                dict.fromkeys(part.name for part in parts(expression) if isinstance(part, Value))
            ),
            metric=step.formula is not None and ORIGINS[step.formula].metric,
        )
    bounds = tuple(Bounds(g.name, value_of(g.least), value_of(g.most)) for g in guards if g.name)
    used = {name for own in derived.values() for name in own.depends_on} | {own.name for own in bounds}
    given = {name: line(name, _INPUT) for name in vars(known) if name in used and name not in derived}
    return Derivation(method_title(topic, assessor.options), given | derived, bounds)


def _term(argument: Argument, value: Any) -> Any:
    """A named number stays a name. A table's constants and rows are written in."""
    if not isinstance(value, int | float):
        return value
    return Value(argument) if isinstance(argument, str) and "." not in argument else float(value)


def _source(step: Step) -> Message:
    if step.formula:
        return Message(f"strength.source_{ORIGINS[step.formula].source}")
    (argument,) = step.arguments
    is_constant = isinstance(argument, str) and "." in argument
    return Message("strength.source_table" if is_constant else "strength.source_definition")
