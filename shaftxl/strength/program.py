"""Joins the steps of one or more methods into one function.

A design assesses thousands of spots, and a call for each step would cost more than its arithmetic does. So
the formulas are written out in line once, as `dataclasses` writes `__init__`. Only this package's own source
goes into that text: never an input, nor a table's value.
"""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache, partial
from math import exp, inf, isclose, log10, pi, pow, sqrt
from types import CodeType
from typing import Any

from shaftxl.model.coefficients import COEFFICIENTS, coefficient_quantity
from shaftxl.model.messages import Amount, Message
from shaftxl.model.section import Assessment, Spot, SpotLoads
from shaftxl.strength.constants import table_constants
from shaftxl.strength.expression import Expression, Operation, Value, read_formula
from shaftxl.strength.plan import LOAD_INPUTS, SPOT_INPUTS, Topic, plan
from shaftxl.strength.statements import Node, Stage, Statements
from shaftxl.strength.steps import Argument, Guard, Variant, interpolate
from shaftxl.tables.table import STANDARD, Tables

Topics = tuple[Topic, ...]
OfLoads = Callable[[Spot, SpotLoads], tuple[Any, Any]]
OfSpot = Callable[..., OfLoads]
OfSteel = Callable[[Mapping[str, Any], float], OfSpot]

_MOST_LIMITS = 8
_AXIAL_LOADS = ("axial_mean", "axial_amplitude", "axial_peak")
_NOMINAL_OUTCOME = ("stressed_diameter", "von_mises", "fs_shear")
# A spot's input too, but the same all along a shaft: what follows from it is found with the steel.
_BAR = "heat_treatment_diameter"
_INPUT_STAGES = {
    **dict.fromkeys(SPOT_INPUTS, Stage.SPOT),
    **dict.fromkeys(LOAD_INPUTS, Stage.LOADS),
    _BAR: Stage.STEEL,
}
_CALLED: tuple[Any, ...] = (exp, interpolate, isclose, log10, partial, pow, sqrt, Assessment)
_SCOPE = {**{called.__name__: called for called in _CALLED}, "inf": inf, "new": tuple.__new__}


def programs(tables: Tables) -> Callable[[Topics, Variant, bool], OfSteel]:
    """For topics, a variant and whether there is thrust: a function of the steel and its bar's size.

    That gives a function of the spot, which gives one of the loads. The last returns what
    `Assessor.nominal` does, if that is a topic, and the assessments by method. With no thrust, the
    coefficients for axial load are neither found nor reported.
    """
    constants = tables.derived(table_constants)

    @cache
    def program(topics: Topics, variant: Variant, thrust: bool) -> OfSteel:
        code, notes = _compiled(topics, variant, thrust)
        scope = {**_SCOPE, **notes, "constants": constants}
        exec(code, scope)
        of_steel: OfSteel = scope["of_steel"]
        return of_steel

    return program


@cache
def _compiled(topics: Topics, variant: Variant, thrust: bool) -> tuple[CodeType, dict[str, Any]]:
    code = Statements()
    notes: dict[str, Any] = {}
    outcomes = [_Topic(topic, variant, thrust, code, notes).outcome() for topic in topics]
    written = dict(zip(topics, code.write(*outcomes), strict=True))
    nominal = written.pop("nominal", "None")
    assessments = ", ".join(f"{method!r}: {outcome}" for method, outcome in written.items())
    # Values pass inwards as one tuple. A closure would allocate a cell for each, at every spot.
    to_spot, to_loads = (f"({''.join(f'{name}, ' for name in code.takes[to])})" for to in list(Stage)[-2:])
    source = [
        *code.bodies[Stage.TABLES],
        *_function(
            f"of_steel(given, {_BAR})", *code.bodies[Stage.STEEL], f"return partial(of_spot, {to_spot})"
        ),
        *_function(
            f"of_spot(known, {', '.join(SPOT_INPUTS)})",
            f"{to_spot} = known",
            *code.bodies[Stage.SPOT],
            f"return partial(of_loads, {to_loads})",
        ),
        *_function(
            "of_loads(known, spot, loads)",
            f"{to_loads} = known",
            f"{', '.join(LOAD_INPUTS)}, _ = loads",
            *code.bodies[Stage.LOADS],
            f"return {nominal}, {{{assessments}}}",
        ),
    ]
    return compile("\n".join(source), f"<steps of {', '.join(topics)}>", "exec"), notes


def _function(signature: str, *body: str) -> list[str]:
    return [f"def {signature}:", *(f"    {line}" for line in body)]


class _Row:
    """Stands for a table's row or curve, whose numbers are fetched when the tables are known."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, attribute: str) -> Value:
        return Value(f"{self._name}.{attribute}")


class _Topic:
    """One topic's steps as nodes. `notes` receives the functions that word its warnings."""

    def __init__(
        self, topic: Topic, variant: Variant, thrust: bool, code: Statements, notes: dict[str, Any]
    ) -> None:
        self._topic = topic
        self._code = code
        self._note_functions = notes
        steps, self._guards = plan(topic, variant)
        self._reported = [
            step.name
            for step in steps
            if COEFFICIENTS[step.name].reported and (thrust or not step.name.endswith("_axial"))
        ]
        # What a formula is given for each name: a number if it is fixed, so that idle terms drop out.
        self._operands: dict[Argument, Any] = {} if thrust else dict.fromkeys(_AXIAL_LOADS, 0.0)
        self._formulas: dict[str, Expression] = {}
        self._nodes: dict[str, Node] = {}
        for name, function, arguments in steps:
            passed = tuple(map(self._operand, arguments))
            found = read_formula(function, passed) if function else passed[0]
            if isinstance(found, Operation):
                self._formulas[name] = found
                found = Value(name)
            self._operands[name] = found

    def outcome(self) -> Node:
        code = self._code
        if self._topic == "nominal":
            return code.operation("tuple", *map(self._value, _NOMINAL_OUTCOME))
        fields = (
            self._value("fs_fatigue"),
            self._value("fs_yield"),
            code.known("spot", Stage.LOADS),
            code.known("loads", Stage.LOADS),
            self._notes(),
            *self._coefficients(),
        )
        return code.operation("new", code.known("Assessment"), code.operation("tuple", *fields))

    def _operand(self, argument: Argument) -> Any:
        if argument in self._operands or not isinstance(argument, str):
            return self._operands.get(argument, argument)
        return Value(argument) if argument in COEFFICIENTS or "." in argument else _Row(argument)

    def _value(self, argument: Argument) -> Node:
        return self._node(self._operand(argument))

    def _node(self, expression: Any) -> Node:
        code = self._code
        match expression:
            case _Row():
                return self._named(expression._name)
            case Value(name):
                return self._named(name)
            case Operation("pi", _):
                return self._node(pi)
            case Operation("log10" | "sqrt" as name, (float() as number,)):
                return self._node(_SCOPE[name](number))
            case Operation("round", (number, float() as digits)):
                return code.operation("round", self._node(number), self._node(int(digits)))
            case Operation("^", (base, 2.0 | 3.0 | 4.0 as times)):
                return code.operation("power", *[self._node(base)] * int(times))
            case Operation(operator, operands):
                return code.operation("pow" if operator == "^" else operator, *map(self._node, operands))
        return code.known(f"({expression!r})")

    def _named(self, name: str) -> Node:
        if name in _INPUT_STAGES:
            return self._code.known(name, _INPUT_STAGES[name])
        if name in self._formulas:
            if name not in self._nodes:
                self._nodes[name] = self._code.kept(self._node(self._formulas[name]))
            return self._nodes[name]
        owner, dot, attribute = name.partition(".")
        if owner in STANDARD.derived(table_constants):
            return self._code.fetched(f"constants[{owner!r}]{dot}{attribute}", Stage.TABLES)
        return self._code.fetched(f"given[{owner!r}]{dot}{attribute}", Stage.STEEL)

    def _coefficients(self) -> tuple[Node, Node]:
        """An assessment's values and names. Each stage gathers its own values, and so only once."""
        groups: dict[Stage, list[Node]] = {Stage.STEEL: [], Stage.SPOT: [], Stage.LOADS: []}
        names = []
        for name in self._reported:
            node = self._value(name)
            stage = max(node.stage, Stage.STEEL)
            names.append((name, stage - Stage.STEEL, len(groups[stage])))
            groups[stage].append(node)
        gathered = (self._code.operation("tuple", *group) for group in groups.values())
        return self._code.operation("tuple", *gathered), self._code.known(repr(tuple(names)))

    def _notes(self) -> Node:
        operation = self._code.operation
        terms = {
            guard: [*map(self._value, (guard.name or 0.0, guard.least, guard.most))] for guard in self._guards
        }
        by_stage = sorted(terms, key=lambda guard: max(Stage.STEEL, *(node.stage for node in terms[guard])))
        notes = operation("tuple")
        for index, guard in enumerate(by_stage):
            value, least, most = terms[guard]
            function = f"{self._topic}_note_{index}"
            self._note_functions[function] = lru_cache(_MOST_LIMITS)(partial(_note, guard))
            noted = operation("+", notes, operation(function, least, most))
            if guard.name:
                above, below = operation("<=", least, value), operation("<=", value, most)
                both = operation("and", above, below)
                within = below if guard.least == -inf else above if guard.most == inf else both
                # A value that only a conversion of units has carried past its limit is still within it.
                at_limit = operation("or", *(operation("isclose", value, limit) for limit in (least, most)))
                noted = operation("if", operation("or", within, at_limit), notes, noted)
            notes = self._code.kept(noted)
        return notes


def _note(guard: Guard, least: float, most: float) -> tuple[Message]:
    quantity = coefficient_quantity(guard.name) if guard.name else None
    limits = {"least": Amount(least, quantity), "most": Amount(most, quantity)} if quantity else {}
    return (Message(f"strength.{guard.note}", **limits),)
