"""The writer of the solver's code may move work only where that cannot change the outcome."""

from math import sqrt

from shaftxl.strength.statements import Stage, Statements, bound, operation

STEEL, LOAD = bound("steel", Stage.STEEL), bound("load", Stage.LOADS)
ZERO = bound("0.0", Stage.TABLES)
ROOT = operation("sqrt", STEEL)


def run(outcome, **inputs):
    """The outcome's value, and how many roots were taken in each stage."""
    code, roots, taken = Statements([outcome], ()), [], {}
    scope = {**inputs, "sqrt": lambda value: roots.append(value) or sqrt(value)}
    for stage in Stage:
        exec("\n".join(code.bodies[stage]), scope)
        if stage is Stage.LOADS:
            value = eval(code.outcomes[0], scope)
        if roots:
            taken[stage] = len(roots)
            roots.clear()
    return value, taken


def test_a_shared_value_is_found_once_in_its_own_stage():
    outcome = operation("+", operation("*", ROOT, LOAD), operation("/", LOAD, ROOT))
    assert run(outcome, steel=4.0, load=6.0) == (15.0, {Stage.STEEL: 1})


def test_a_value_that_a_test_guards_stays_behind_it():
    guarded = operation("+", operation("*", ROOT, LOAD), ROOT)
    outcome = operation("if", operation(">", STEEL, ZERO), guarded, LOAD)
    assert run(outcome, steel=-4.0, load=6.0) == (6.0, {})
    assert run(outcome, steel=4.0, load=6.0)[0] == 14.0


def test_every_part_of_a_chained_test_counts_and_guards_the_next():
    parts = (operation(">", value, ZERO) for value in (LOAD, STEEL, operation("-", ROOT, LOAD)))
    outcome = operation("and", *parts)
    assert [run(outcome, steel=steel, load=6.0)[0] for steel in (-4.0, 4.0, 49.0)] == [False, False, True]
