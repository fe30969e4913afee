"""Writes a calculation as Python statements, each value once and in the first stage that can know it."""

from enum import IntEnum
from itertools import count

_TESTS = ("<", "<=", ">", ">=", "and", "or")
_SHAPES = {
    "if": "({1} if {0} else {2})",
    "neg": "(-{0})",
    "tuple": "({all})",
    **{sign: f"({{0}} {sign} {{1}})" for sign in ("+", "-", "*", "/", *_TESTS)},
}


class Stage(IntEnum):
    """What a value depends on, from what changes least often to what changes most."""

    TABLES = 0
    STEEL = 1
    SPOT = 2
    LOADS = 3


class Node:
    """A value. It is `certain` if it is found whichever way the tests go, and only then may it move."""

    __slots__ = ("certain", "name", "operands", "operator", "stage", "uses")

    def __init__(self, operator: str, operands: tuple["Node", ...], stage: Stage, name: str = "") -> None:
        self.operator = operator
        self.operands = operands
        self.stage = stage
        self.name = name
        self.certain = False
        self.uses = 0


class Statements:
    """Make every node first, then call `write`."""

    def __init__(self) -> None:
        self.bodies: dict[Stage, list[str]] = {stage: [] for stage in Stage}
        # The names that a stage takes from the one before it. Those of the tables are global.
        self.takes: dict[Stage, dict[str, None]] = {stage: {} for stage in Stage}
        self._nodes: dict[tuple[str, tuple[Node, ...]], Node] = {}
        self._names = (f"_{number}" for number in count())

    def known(self, code: str, stage: Stage = Stage.TABLES) -> Node:
        """A literal, or a name that is bound when the stage begins."""
        return self._nodes.setdefault((code, ()), Node(code, (), stage, code))

    def fetched(self, code: str, stage: Stage) -> Node:
        return self.kept(self._nodes.setdefault((code, ()), Node(code, (), stage)))

    def operation(self, operator: str, *operands: Node) -> Node:
        """An operator of `_SHAPES`, "min" or "max" of two, "power" of equal factors, or a function's name."""
        if (operator, operands) not in self._nodes:
            stage = max((operand.stage for operand in operands), default=Stage.TABLES)
            self._nodes[operator, operands] = Node(operator, operands, stage)
            for operand in operands:
                operand.uses += 1
        return self._nodes[operator, operands]

    def kept(self, node: Node) -> Node:
        """Gives the node a statement of its own, even if only one arm of a test reads it."""
        node.uses += 1
        for part in _always_found(node):
            part.certain = True
        return node

    def write(self, *outcomes: Node) -> list[str]:
        """The code of each outcome in the last stage. What they rest on goes into `bodies`."""
        for node in outcomes:
            self.kept(node).uses -= 1
        return [self._code(node, Stage.LOADS) for node in outcomes]

    def _code(self, node: Node, stage: Stage) -> str:
        if not node.name:
            # Python repeats a test faster than it stores one.
            is_shared = node.uses > 1 and node.operator not in _TESTS
            if not (node.certain and (is_shared or node.stage < stage)):
                return self._expression(node, stage)
            code = self._expression(node, node.stage)
            node.name = next(self._names)
            self.bodies[node.stage].append(f"{node.name} = {code}")
        if node.stage > Stage.TABLES:
            for later in range(node.stage + 1, stage + 1):
                self.takes[Stage(later)][node.name] = None
        return node.name

    def _expression(self, node: Node, stage: Stage) -> str:
        operator = node.operator
        if not node.operands:
            return "()" if operator == "tuple" else operator
        if operator == "power":
            first, again = self._twice(node.operands[0], stage)
            return f"({first}{f' * {again}' * (len(node.operands) - 1)})"
        if operator in ("min", "max"):
            (one, one_again), (other, other_again) = (self._twice(part, stage) for part in node.operands)
            return f"({one_again} if {one} {'<' if operator == 'min' else '>'} {other} else {other_again})"
        codes = [self._code(operand, stage) for operand in node.operands]
        shape = _SHAPES.get(operator, operator + "({all})")
        return shape.format(*codes, all="".join(f"{code}, " for code in codes))

    def _twice(self, node: Node, stage: Stage) -> tuple[str, str]:
        """The code for the first use of a value in one expression, and for later ones."""
        code = self._code(node, stage)
        if node.name:
            return code, code
        name = next(self._names)
        return f"({name} := {code})", name


def _always_found(node: Node) -> set[Node]:
    """The node and what it cannot be found without, but for what is certain already."""
    if node.certain:
        return set()
    found = [_always_found(operand) for operand in node.operands]
    if node.operator == "if":
        return {node, *found[0], *(found[1] & found[2])}
    return {node}.union(*(found[:1] if node.operator in ("and", "or") else found))
