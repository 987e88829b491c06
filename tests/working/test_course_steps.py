"""What holds of the working of every bundled problem."""

import io
import sys

import pytest

from hwcheck.reports.terminal.screen import Screen
from hwcheck.reports.terminal.steps import show_steps

from .models import SETS, keys_of


@pytest.mark.parametrize("name", SETS)
def test_every_bundled_problem_prints_in_ascii(name, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setenv("COLUMNS", "80")
    for key in keys_of(name):
        show_steps(Screen(), key)
    console.seek(0)
    assert "\\" not in console.read()
