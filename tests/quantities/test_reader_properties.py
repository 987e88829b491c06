"""Seeded: values read back as themselves, and no text crashes a reader."""

import contextlib
import random

import pytest

from hwcheck.grading.grader import Grader
from hwcheck.problems.problem_set import load_set
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.answer_reader import read_answer
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.scope import Scope
from hwcheck.quantities.typed.question import Question
from hwcheck.submissions.sheet import read_sheet

LB, INCH = 4.4482216152605, 0.0254
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
UNITS = [
    (d.LENGTH, 1e-3, ["mm", "MM", "millimetres", "[mm]"]),
    (d.LENGTH, INCH, ["in", "in.", "inches", '"']),
    (d.FORCE, 1e3 * LB, ["kip", "kips", "k", "KIP"]),
    (d.STRESS, 1e6, ["MPa", "mpa", "N/mm²", "N/mm2", "N mm^-2", "MN/m**2"]),
    (d.AREA, INCH**2, ["in²", "sq in", "square inches", "in.^2"]),
    (d.MOMENT, 12 * LB * INCH, ["ft-lb", "lb·ft", "lbf*ft", "ft lbs", "ftlb"]),
    (d.PER_TEMPERATURE, 1.8, ["/°F", "/F", "per degF", "°F^-1"]),
]


def spellings(value):
    """(text, decimal mark) for many ways to write a positive value."""
    mantissa, exponent = f"{value:.6e}".split("e")
    power, grouped = int(exponent), f"{value:,.9f}"
    yield from (
        (text, ".")
        for text in [
            f"{value:.9f}",
            f"{value:.6E}",
            grouped,
            grouped.replace(",", " "),
            f"{mantissa} x 10^{power}",
            f"{mantissa}×10{str(power).translate(RAISED)}",
            f"{mantissa}(10^{power})",
            f"{mantissa}*10**({power})",
            f"{value * 8:.9f}/8",
            f"({value + 2:.9f} - 2)",
        ]
    )
    yield grouped.translate(str.maketrans(",.", ".,")), ","
    yield f"{mantissa.replace('.', ',')}e{power}", ","


def test_any_value_in_any_spelling_reads_back_as_itself():
    rng = random.Random(3)
    for _ in range(400):
        value = float(f"{10 ** rng.uniform(-3, 8):.5g}")
        dimension, factor, symbols = rng.choice(UNITS)
        for number, decimal in spellings(value):
            sign = rng.choice(["", "+", "-", "−", "–"])
            text = rng.choice(["", "x = ", "≈ "]) + sign + number
            text += rng.choice(["", " ", "\u00a0"]) + rng.choice(symbols)
            (reading,) = read_answer(text, Question(dimension, decimal))
            expected = value * factor * (1 if sign in "+" else -1)
            assert reading.unit.to_si(reading.number) == pytest.approx(expected, rel=1e-6), text


PIECES = [
    *"0123456789.,+-*/^()[]{}=:%°'\"#\\$ \t\n\0eEx−×²⁻½√π→µ٣Ⅷ①\ud800",
    *["mm", "kip", "ft", "in", "sqrt(", "max(", "pi", "10^", "1e308", "left", "(C)", "per", "sq "],
    *["9" * 400, "[p1]\n", "delta_C = ", '"""', "student", "format = ", '{"p1": {', "degF"],
]
HOSTILE = [
    *(piece * count for piece in "(9[{-,^ '\"=\n" for count in (49, 499, 1_000_000)),
    *(piece * 120 for piece in ("9^", "1 ", "1,", "1/", "(1", "a=", "mm/", "1 (", "1 or")),
    "1 " + "(" * 45 + "m" + ")" * 45,
    "x = " + "{a=" * 200_000,
    '{"a":' * 100_000,
    "[p1]\ndelta_C = " + "9" * 1_000_000,
    "[p1]\n" + "delta_C = 1 mm\n" * 60_000,
]


def texts():
    rng = random.Random(4)
    yield from HOSTILE
    for _ in range(6000):
        yield "".join(rng.choices(PIECES, k=rng.randint(1, 9)))


def test_no_text_crashes_the_answer_reader_or_the_expression_parser():
    marker = Grader(load_set("hw3").key()).markers["p1.delta_C"]
    for text in texts():
        marked = marker.mark(text)
        assert marked.message
        assert marked.value is None or abs(marked.value) < 1e300, text
        with contextlib.suppress(QuantityError):
            assert abs(Scope(frozenset(), {}).evaluate(text).value) <= 1e100, text


def test_no_bytes_crash_the_sheet_reader():
    rng, grader = random.Random(5), Grader(load_set("hw3").key())
    files = [text.encode("utf-8", "surrogatepass") for text in texts()]
    files += [rng.randbytes(rng.randint(0, 60)) for _ in range(1000)]
    for data in files:
        assert grader.grade(read_sheet(data, "sheet")).status in ("graded", "unreadable")
