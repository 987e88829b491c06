from hwcheck.working import maths as m
from hwcheck.working.line_breaks import wrapped

FORCE, LENGTH = m.Amount("120", "kN"), m.Amount("350", "mm")
SUM = m.Fenced(m.joined([FORCE] * 3, m.PLUS))


def test_a_line_breaks_before_a_relation_rather_than_a_term():
    line = m.joined([m.Name("R"), m.joined([FORCE, FORCE], m.PLUS), SUM.inner], m.EQUALS)
    assert wrapped(line, 32, 32) == ["R = 120 kN + 120 kN", "= 120 kN + 120 kN + 120 kN"]


def test_a_bracket_is_kept_whole_if_it_can_be():
    line = m.Row(
        [m.Name("M"), m.EQUALS, m.joined([m.Row([m.Fenced(LENGTH), SUM]), FORCE], m.MINUS)]
    )
    assert wrapped(line, 30, 30) == ["M = (350 mm)", "(120 kN + 120 kN + 120 kN)", "- 120 kN"]
    assert wrapped(SUM, 20, 20) == ["(120 kN + 120 kN", "+ 120 kN)"]


def test_a_fraction_breaks_at_its_bar():
    assert wrapped(m.Fraction(SUM, SUM), 30, 30) == [m.as_text(SUM), "/" + m.as_text(SUM)]


def test_a_sentence_wraps_and_keeps_a_number_with_its_unit():
    words = m.Words("The gap closes at 12 kN and stays shut")
    assert wrapped(words, 21, 21) == ["The gap closes at", "12 kN and stays shut"]
