"""What must hold of any working. The solver, and pint, are the judges."""

import math
import re
from contextlib import suppress
from functools import cache

import pint

from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.problems.worked.answers import Worked
from hwcheck.quantities.quantity import QuantityError
from hwcheck.working import maths as m
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.pieces import Equations
from hwcheck.working.terms import Given, Symbol

PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
FUNCTIONS = {
    name: getattr(math, name)
    for name in ["sin", "cos", "tan", "asin", "acos", "atan", "atan2", "exp"]
}
FUNCTIONS |= {"ln": math.log, "sec": lambda x: 1 / math.cos(x), "max": max, "min": min}


class NoNumber(Exception):
    """It has a symbol or words in it."""


@cache
def in_si(unit):
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda power: "**" + power[0].translate(PLAIN), unit)
    text = re.sub("°([CF])", r"delta_deg\1", text.replace("·", "*")).replace("°", "deg")
    text = re.sub(r"\blb\b", "lbf", text).replace("Msi", "Mpsi").replace("Hz", "rps")
    return registry()(f"1 {text}").to_base_units().magnitude if text else 1.0


@cache
def registry():
    return pint.UnitRegistry()


def number_of(maths):
    """What a reader would get from it with a calculator, and the size of its largest term."""
    match maths:
        case m.Amount(number="π"):
            return math.pi, math.pi
        case m.Amount():
            text = re.sub("×10(.*)", lambda power: "e" + power[1].translate(PLAIN), maths.number)
            parts = (part.partition("/") for part in text.split())
            value = sum(float(top) / float(bottom or 1) for top, _, bottom in parts)
            return value * in_si(maths.unit), abs(value) * in_si(maths.unit)
        case m.Fenced():
            value, size = number_of(maths.inner)
            return abs(value) if maths.fences == "||" else value, size
        case m.Radical():
            return tuple(math.sqrt(max(one, 0)) for one in number_of(maths.inner))
        case m.Raised():
            (base, size), (exponent, _) = number_of(maths.base), number_of(maths.exponent)
            if getattr(maths.base, "fences", "") == "<>" and base < 0:
                return 0.0, 0.0
            value = base**exponent
            return value, abs(exponent * value) * size / abs(base) if base else 0.0
        case m.Fraction():
            (top, size), (bottom, of_bottom) = number_of(maths.top), number_of(maths.bottom)
            return top / bottom, size * of_bottom / bottom**2
        case m.Row():
            return _row(maths.items)
    raise NoNumber


def _row(items):
    first, exponent = items[0], 1
    if isinstance(first, m.Raised) and isinstance(first.base, m.Words):
        first, exponent = first.base, number_of(first.exponent)[0]
    if isinstance(first, m.Words):
        if first.text not in FUNCTIONS:
            raise NoNumber
        inner = items[1].inner if isinstance(items[1], m.Fenced) else items[1]
        arguments = [number_of(one) for one in split(inner, ",")]
        value = FUNCTIONS[first.text](*(value for value, _ in arguments)) ** exponent
        return value, max(abs(value), *(size for _, size in arguments))
    terms = [[1.0, 1.0]]
    for place, item in enumerate(items):
        if isinstance(item, m.Operator) and item.text in "+-":
            terms[len(terms) * bool(place) :] = [[-1.0 if item.text == "-" else 1.0, 1.0]]
        elif item != m.Operator("×"):
            terms[-1] = [a * b for a, b in zip(terms[-1], number_of(item), strict=True)]
    return sum(value for value, _ in terms), sum(size for _, size in terms)


def split(maths, operator):
    items, groups = maths.items if isinstance(maths, m.Row) else [maths], [[]]
    for item in items:
        if isinstance(item, m.Operator) and item.text == operator:
            groups.append([])
        else:
            groups[-1].append(item)
    return [group[0] if len(group) == 1 else m.Row(group) for group in groups]


def _chains(maths):
    if isinstance(maths, m.Row):
        sides = split(maths, "=")
        yield from [sides] if sides[1:] else (c for item in maths.items for c in _chains(item))


def assert_arithmetic_is_right(key):
    """Wherever numbers are put into a formula, they give the value that is printed."""
    lines = [x for piece in solution_of(key) if isinstance(piece, Equations) for x in piece.lines]
    for sides in (sides for line in lines for sides in _chains(line)):
        numbers = []
        for side in sides:
            with suppress(NoNumber):
                numbers.append((*number_of(side), side))
        for value, size, side in numbers[:-1]:
            last, _, shown = numbers[-1]
            is_bare = not re.search("[A-Za-z]", re.sub("sin|cos|tan|max|min", "", m.as_text(side)))
            if is_bare and isinstance(shown, m.Amount) and shown.unit not in ("", "°", "%"):
                continue  # in the working's base units
            assert abs(value - last) <= 3e-3 * size, m.as_text(m.chain(*sides))


def assert_follows_the_givens(key):
    """With any one given a little changed, the same formulas give what the solver then gives."""
    worked = key.worked
    terms = {name: term for name in key.by_name if (term := worked.answer(name))}
    for given in key.problem.givens.written:
        leaf = worked.reader.given(given)
        if isinstance(leaf, Given | Symbol) and leaf.value:
            with suppress(Invalid):  # a count must stay whole, and a key must stay determined
                _, values = key.solve_with({given: f"1.001 * {given}"}, {})
                changed = Evaluation({leaf: 1.001 * leaf.value})
                for name, term in terms.items():
                    miss = abs(changed.of(term) - values[name].value)
                    assert miss <= 1e-6 * values[name].size, f"{key.id}.{name} with {given}"


def assert_checkpoints_follow_from_their_needs(key):
    """With the needs as the key has them, and every other checkpoint spoilt."""
    own = key.checkpoints.key
    steps = own.routes.steps
    for checkpoint in own.answers:
        needs, principle, *_ = key.checkpoints.of_steps[checkpoint.name]
        known = dict.fromkeys(steps.values(), math.nan)
        known |= {steps[n]: own.by_name[n].unit.to_si(own.by_name[n].value) for n in needs}
        value = checkpoint.unit.from_si(Evaluation(known).of(steps[checkpoint.name].formula))
        assert abs(value - checkpoint.value) <= 1e-3 * checkpoint.target.band + 1e-12, checkpoint.id
        assert principle, checkpoint.id


def assert_is_worked(key):
    """Its answers are worked by hand, from its givens, and are printed rightly."""
    assert_arithmetic_is_right(key)
    assert not key.worked.reader.unworked, key.id
    assert_follows_the_givens(key)
    assert_checkpoints_follow_from_their_needs(key)


def unworked_results(key):
    """Of all the results that the model determines, those whose working is missing or wrong."""
    names, worked, missed = key.solved.names, Worked(key.problem, key.solved), []
    for table, results in names.results.items():
        for dotted in (f"{owner}.{name}" for owner in names.owners[table] for name in results):
            with suppress(QuantityError):
                right = key.solved.evaluate(dotted)
                term = worked.reader.result(dotted)
                is_wrong = abs(term.value - right.value) > 1e-6 * right.size + 1e-15
                is_wrong |= bool(term.value) and term.dimension != right.dimension
                missed += [dotted] * (is_wrong or dotted in worked.reader.unworked)
    return missed
