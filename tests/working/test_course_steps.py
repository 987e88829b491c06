"""The working of shafts, sections, beams, stress states, vessels and columns."""

import io
import sys

import pytest

from hwcheck.reports.terminal.screen import Screen
from hwcheck.reports.terminal.steps import show_steps

from .models import SETS, key_of, keys_of
from .read_back import equations, prose


@pytest.mark.parametrize("name", SETS)
def test_every_bundled_problem_prints_in_ascii(name, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setenv("COLUMNS", "80")
    for key in keys_of(name):
        show_steps(Screen(), key)
    console.seek(0)
    assert "\\" not in console.read()


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("section", "Q_A = ΣA'y' = (2400 mm²)(51.43 mm) = 123400 mm³"),
        ("column", "P_cr(x) = π² EI/(KL)² = π² (200 GPa)(312500 mm⁴)/(3 m)² = 68.54 kN"),
    ],
)
def test_lines_derived_by_hand(name, line):
    assert line in equations(key_of(name))


def test_a_column_says_what_governs():
    assert "it buckles about x" in prose(key_of("column"))
    assert "yields before it buckles" in prose(key_of("stocky"))
