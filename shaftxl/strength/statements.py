"""Writes a calculation as Python statements, each value once and in the first stage that can know it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from itertools import count

_TESTS = ("<", "<=", ">", ">=", "and", "or")
_SHAPES = {
    "if": "({1} if {0} else {2})",
    "neg": "(-{0})",
    "tuple": "({all})",
    **{sign: f"({{0}} {sign} {{1}})" for sign in ("+", "-", "*", "/", "<", "<=", ">", ">=")},
}


class Stage(IntEnum):
    """What a value depends on, from what changes least often to what changes most."""

    TABLES = 0
    STEEL = 1
    SPOT = 2
    LOADS = 3


@dataclass(slots=True, eq=False)
class Node:
    """A value. The functions below give the same node for the same value, so compare them by identity."""

    operator: str
    operands: tuple["Node", ...]
    stage: Stage
    is_bound: bool = False


@cache
def bound(code: str, stage: Stage, /) -> Node:
    """A literal, or a name that has its value when the stage begins."""
    return Node(code, (), stage, is_bound=True)


@cache
def fetched(code: str, stage: Stage, /) -> Node:
    return Node(code, (), stage)


@cache
def operation(operator: str, /, *operands: Node) -> Node:
    """One of `_SHAPES` or `_TESTS`, "min" or "max" of two, "power" of equal factors, or a function."""
    return Node(operator, operands, max((operand.stage for operand in operands), default=Stage.TABLES))


class Statements:
    """`bodies` lead up to the `outcomes`, which are expressions of the last stage.

    A `kept` node gets a statement even if only one arm of a test reads it.
    """

    def __init__(self, outcomes: Sequence[Node], kept: Iterable[Node]) -> None:
        self.bodies: dict[Stage, list[str]] = {stage: [] for stage in Stage}
        # The names that a stage takes from the one before it, in order. Those of the tables are global.
        self.takes: dict[Stage, dict[str, None]] = {stage: {} for stage in Stage}
        self._fresh = (f"_{number}" for number in count())
        self._names: dict[Node, str] = {}
        self._uses: Counter[Node] = Counter()
        # What is found whichever way the tests go. Nothing else may move, since a test may be guarding it.
        self._certain: set[Node] = set()
        for node in (*kept, *outcomes):
            self._count(node)
            self._certain |= self._always_found(node)
        self.outcomes = [self._code(node, Stage.LOADS) for node in outcomes]

    def reads(self, node: Node) -> bool:
        return node in self._uses

    def _count(self, node: Node) -> None:
        self._uses[node] += 1
        if self._uses[node] == 1:
            for operand in node.operands:
                self._count(operand)

    def _always_found(self, node: Node) -> set[Node]:
        """The node and what it cannot be found without, but for what is certain already."""
        if node in self._certain:
            return set()
        found = [self._always_found(operand) for operand in node.operands]
        if node.operator == "if":
            return {node, *found[0], *(found[1] & found[2])}
        return {node}.union(*(found[:1] if node.operator in ("and", "or") else found))

    def _code(self, node: Node, stage: Stage) -> str:
        name = node.operator if node.is_bound else self._names.get(node)
        if name is None:
            # Python repeats a test faster than it stores one.
            is_shared = self._uses[node] > 1 and node.operator not in _TESTS
            if not (node in self._certain and (is_shared or node.stage < stage)):
                return self._expression(node, stage)
            code = self._expression(node, node.stage)
            name = self._names[node] = next(self._fresh)
            self.bodies[node.stage].append(f"{name} = {code}")
        if node.stage > Stage.TABLES:
            for later in range(node.stage + 1, stage + 1):
                self.takes[Stage(later)][name] = None
        return name

    def _expression(self, node: Node, stage: Stage) -> str:
        operator = node.operator
        if not node.operands:
            return operator
        if operator == "power":
            first, again = self._twice(node.operands[0], stage)
            return f"({first}{f' * {again}' * (len(node.operands) - 1)})"
        if operator in ("min", "max"):
            (one, one_again), (other, other_again) = (self._twice(part, stage) for part in node.operands)
            return f"({one_again} if {one} {'<' if operator == 'min' else '>'} {other} else {other_again})"
        codes = [self._code(operand, stage) for operand in node.operands]
        if operator in ("and", "or"):
            return f"({f' {operator} '.join(codes)})"
        shape = _SHAPES.get(operator, operator + "({all})")
        return shape.format(*codes, all="".join(f"{code}, " for code in codes))

    def _twice(self, node: Node, stage: Stage) -> tuple[str, str]:
        """The code for the first use of a value in one expression, and for later ones."""
        code = self._code(node, stage)
        if node.is_bound or node in self._names:
            return code, code
        name = next(self._fresh)
        return f"({name} := {code})", name
