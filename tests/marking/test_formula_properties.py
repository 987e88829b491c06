"""Seeded: a key passes in any form, and fails with any one fault. SymPy works out the keys."""

import random
from itertools import pairwise

import pytest
import sympy as sp
from sympy import Rational, SingularityFunction

from hwcheck.grading.grader import Grader
from hwcheck.problems.problem_set import bundled_sets, load_set

x, P, L, EI, k, w0 = sp.symbols("x P L EI k w0", positive=True)
PROPPED = -w0 * x**2 * (4 * L**3 - 8 * L**2 * x + 5 * L * x**2 - x**3) / (120 * L * EI)
PEAK = (1 - 1 / sp.sqrt(5)) * L
HALF = Rational(3, 2)
BUNDLED = {
    "hw9-5.v": (
        Rational(25, 4) * x**3
        - Rational(135, 4) * x**2
        - x**5 / 6
        + Rational(5, 4) * SingularityFunction(x, HALF, 4)
        + SingularityFunction(x, HALF, 5) / 6
    )
    / EI,
    "hw9-6.v_B": -P * L**2 / k - P * L**3 / (3 * EI),
    "hw10-1.R_A": 20 * P / 27,
    "hw10-1.R_B": 7 * P / 27,
    "hw10-1.M_A": 4 * P * L / 27,
    "hw10-1.M_B": -2 * P * L / 27,
    "hw10-2.R_B": w0 * L / 10,
    "hw10-2.M_A": w0 * L**2 / 15,
    "hw10-2.v": PROPPED,
    "hw10-2.x_max": PEAK,
    "hw10-2.v_max": sp.simplify(PROPPED.subs(x, PEAK)),
}


def rounded(key):
    """Every coefficient and step to three digits."""

    def visit(node):
        if node.is_number:
            return sp.Float(f"{float(node):.3g}", 3) if abs(node) != 1 else node
        if isinstance(node, sp.Pow):
            return visit(node.base) ** node.exp
        if isinstance(node, SingularityFunction):
            return SingularityFunction(x, visit(node.args[1]), node.args[2])
        if isinstance(node, sp.Mul):
            number, rest = node.as_independent(*node.free_symbols)
            factors = [visit(factor) for factor in sp.Mul.make_args(rest)]
            return sp.Mul(*[visit(number)] * (number != 1), *factors, evaluate=False)
        return node.func(*map(visit, node.args)) if isinstance(node, sp.Add) else node

    return visit(key)


def branches(key, end):
    """[(start, end, the polynomial between them)]"""
    steps = {step.args[1] for step in key.atoms(SingularityFunction)}
    ends = sorted({0, *steps, end}, key=lambda at: sp.S(at).subs(L, 1))
    found = []
    for index, (low, high) in enumerate(pairwise(ends)):
        opened = key.replace(
            SingularityFunction,
            lambda _, a, n, passed=ends[: index + 1]: (x - a) ** n * int(a in passed),
        )
        found.append((low, high, sp.expand(opened)))
    return found


def right_forms(key, end):
    expanded = sp.expand(key)
    forms = [expanded, sp.factor(key), rounded(expanded), rounded(sp.factor_terms(expanded))]
    if key.has(SingularityFunction):
        pieces = branches(key, end)
        for change in (sp.expand, sp.factor, rounded):
            yield "; ".join(f"{change(y)} for {low} <= x <= {high}" for low, high, y in pieces)
        piecewise = sp.Piecewise(
            *((y, x < high) for _, high, y in pieces[:-1]), (pieces[-1][2], True)
        )
        forms += [piecewise, expanded.rewrite(sp.Heaviside)]
        yield sp.pycode(piecewise)
    for form in forms:
        yield from (str(form), sp.latex(form))


def wrong_forms(key, end):
    terms = [
        number * rest
        for rest, number in sp.expand(
            key.evalf(15, strict=False) if not key.has(SingularityFunction) else key
        )
        .as_coefficients_dict()
        .items()
    ]
    whole = sum(terms)
    for term in terms:
        yield whole - term
        yield whole - 2 * term
        for factor in sp.Mul.make_args(term):
            if isinstance(factor, SingularityFunction):
                _, at, power = factor.args
                yield whole - term + term.subs(factor, SingularityFunction(x, at, power + 1))
                for shift in (Rational(97, 100), Rational(103, 100)):
                    yield (
                        whole - term + term.subs(factor, SingularityFunction(x, at * shift, power))
                    )
            elif not factor.is_number:
                yield whole - term + term * factor.as_base_exp()[0]


def assert_marks(marker, key, end):
    for typed in right_forms(key, end):
        marked = marker.mark(typed)
        assert marked.verdict == "correct", (typed, marked.message)
    for wrong in wrong_forms(key, end):
        if not (marker.answer.any_sign and sp.expand(wrong + key).evalf(chop=1e-12) == 0):
            for typed in (str(wrong), str(rounded(wrong))):
                assert marker.mark(typed).verdict in ("incorrect", "wrong_sign", "wrong_unit"), (
                    typed
                )


def test_every_bundled_formula():
    markers = {
        id: marker
        for name in bundled_sets()
        for id, marker in Grader(load_set(name).key()).markers.items()
        if marker.answer.symbolic
    }
    assert markers.keys() == BUNDLED.keys()
    for id, key in BUNDLED.items():
        assert_marks(markers[id], key, 3)


def random_beam(rng, in_letters):
    """The text of a problem, its length, and V, M and v by Macaulay's method."""
    length = rng.randint(4, 12)
    unit, force = (L / length, P) if in_letters else (1, 1)
    places = [Rational(n, 4) for n in sorted(rng.sample(range(2, 4 * length - 1), 4))]
    support, point, couple, start = rng.sample(places, 4)
    support = length if rng.random() < 0.4 or support < length / 3 else support
    F, C, w = (rng.choice([-1, 1]) * rng.randint(2, 40) for _ in [0, 2, 15])
    metre, kN = (f"* L / {length}", "* P") if in_letters else ("* 1 m", "* 1 kN")
    symbols = '["x", "P", "L"' if in_letters else '["x"'
    span = f'ranges = {{ x = [0, "{length} {metre}"] }}'
    named = zip("BCDEF", (support, point, couple, start, length), strict=True)
    points = ", ".join(f'{name} = "{float(at)} {metre}"' for name, at in named)
    text = f"""kind = "beam"
    given = {{ x = "0.3 m", EI = "5000 kN*m^2", P = "2 kN", L = "5 m" }}
    points = {{ A = 0, X = "x", {points} }}
    supports = {{ A = "pin", B = "roller" }}
    members.AF = {{ ends = ["A", "F"], EI = "EI" }}
    loads = [{{ at = "C", fy = "{F} {kN}" }}, {{ at = "D", moment = "{C} {kN} {metre}" }},
             {{ along = ["E", "F"], wy = "{w} {kN} / (1 {metre})" }}]
    answers.V = {{ value = "X.shear", unit = "kN", in_terms_of = {symbols}], {span} }}
    answers.M = {{ value = "X.moment", unit = "kN*m", in_terms_of = {symbols}], {span} }}
    answers.v = {{ value = "X.uy", unit = "m", in_terms_of = {symbols}, "EI"], {span} }}
    """
    R_B = (C * -1 - F * point - w * (length**2 - start**2) / 2) / support
    R_A = -F - w * (length - start) - R_B
    # Each term of M as (its size, where it starts, its power).
    terms = [
        (R_A, 0, 1),
        (R_B, support, 1),
        (F, point, 1),
        (-C, couple, 0),
        (Rational(w, 2), start, 2),
    ]

    def curve(change):
        return sum(
            force * size * unit ** (1 - n) * sp.factorial(n) / sp.factorial(n + change)
            * (SingularityFunction(x, at * unit, n + change) if at else x ** (n + change))
            for size, at, n in terms
            if n + change >= 0 and at != length
        )  # fmt: skip

    at_support = next(
        y for _, high, y in branches(curve(2), length * unit) if high == support * unit
    )
    slope = -at_support.subs(x, support * unit) / (support * unit)
    return text, length * unit, {"V": curve(-1), "M": curve(0), "v": (curve(2) + slope * x) / EI}


@pytest.mark.parametrize("seed", [0, 2, 15])
def test_the_curves_of_a_random_beam(problem_file, seed):
    text, length, curves = random_beam(random.Random(seed), in_letters=seed % 3 == 2)
    markers = Grader(load_set(problem_file(text)).key()).markers
    for name, key in curves.items():
        assert_marks(markers[f"p.{name}"], key, length)
