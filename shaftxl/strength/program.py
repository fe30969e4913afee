"""Joins the steps of one or more methods into one function.

A design assesses thousands of spots, and a call for each step would cost more than its arithmetic does. So
the formulas are written out in line once, as `dataclasses` writes `__init__`. Only this package's own source
goes into that text: never an input, nor a table's value.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from types import CodeType, MethodType
from typing import Any

from shaftxl.model.section import Spot, SpotLoads
from shaftxl.strength.constants import table_constants
from shaftxl.strength.graph import BAR, SCOPE, Graph
from shaftxl.strength.plan import LOAD_INPUTS, SPOT_INPUTS, Topic
from shaftxl.strength.statements import Stage, Statements, bound
from shaftxl.strength.steps import Variant
from shaftxl.tables.table import Tables

Topics = tuple[Topic, ...]
OfLoads = Callable[[Spot, SpotLoads], tuple[Any, Any]]
OfSpot = Callable[..., OfLoads]


class Program:
    """`of_steel` takes the steel and options and the bar's size. It gives a function of the spot, which
    gives one of the loads.

    The last returns what `Assessor.nominal` does, if that is a topic, and the assessments by method. The
    terms of the inputs named in `zeros` drop out. With no axial load, its coefficients are not reported.
    """

    def __init__(self, topics: Topics, variant: Variant, zeros: tuple[str, ...], tables: Tables) -> None:
        code, self.reads_bar = _compiled(topics, variant, zeros)
        scope = {**SCOPE, "bind": MethodType, "constants": tables.derived(table_constants)}
        exec(code, scope)
        self.of_steel: Callable[[Mapping[str, Any], float | None], OfSpot] = scope["of_steel"]


@cache
def _compiled(topics: Topics, variant: Variant, zeros: tuple[str, ...]) -> tuple[CodeType, bool]:
    graphs = [Graph(topic, variant, zeros) for topic in topics]
    code = Statements([graph.outcome for graph in graphs], (node for graph in graphs for node in graph.kept))
    outcomes = dict(zip(topics, code.outcomes, strict=True))
    nominal = outcomes.pop("nominal", "None")
    assessments = ", ".join(f"{method!r}: {outcome}" for method, outcome in outcomes.items())
    # Values pass inwards as one tuple, bound like a method's self. A closure would allocate a cell for each.
    to_spot, to_loads = _tuple(code.takes[Stage.SPOT]), _tuple(code.takes[Stage.LOADS])
    source = [
        *code.bodies[Stage.TABLES],
        *_function(f"of_steel(given, {BAR})", *code.bodies[Stage.STEEL], f"return bind(of_spot, {to_spot})"),
        *_function(
            f"of_spot(known, {', '.join(SPOT_INPUTS)})",
            f"{to_spot} = known",
            *code.bodies[Stage.SPOT],
            f"return bind(of_loads, {to_loads})",
        ),
        *_function(
            "of_loads(known, spot, loads)",
            f"{to_loads} = known",
            f"{', '.join(LOAD_INPUTS)}, _ = loads",
            *code.bodies[Stage.LOADS],
            f"return {nominal}, {{{assessments}}}",
        ),
    ]
    compiled = compile("\n".join(source), f"<steps of {', '.join(topics)}>", "exec")
    return compiled, code.reads(bound(BAR, Stage.STEEL))


def _tuple(names: Iterable[str]) -> str:
    return f"({''.join(f'{name}, ' for name in names)})"


def _function(signature: str, *body: str) -> list[str]:
    return [f"def {signature}:", *(f"    {line}" for line in body)]
