"""Every printed equation holds for the solution, or is one of the few that are listed here."""

import re
from functools import cache

import pytest

from hwcheck.problems.problem_set import load_set

from .models import EXAMPLES, SETS, UNUSUAL, key_of, keys_of
from .read_back import Reading

# Lines with only one side that can be worked out.
UNREAD = [
    r"acting at x = ",  # the arms in the equation of moments come from the same place
    r"r = √\(I/A\) = ",  # KL/r, on the next line, depends on it
    r"c = [\d.]+ \w+$",  # a given of the section, which the stress then uses
    r"k_[xy] = ",  # so do σ_max and σ_min
    r"n_\w+ = [\d.]+$",  # a given modular ratio
    r".*\(kd - .* = 0$",  # its root follows, and the table puts the centroid there
    r"τ_max = VQ/\(It\) where Q/t is greatest = ",
    r"φ_\w+ = TL/\(GJ\) = \(T_\w+\)\([^()]+\)/\(GJ\)$",  # G and J are not given
]
# Sides in letters, as the textbook has them. The numbers that follow them are worked out.
RULES = """
    π d²/4; π (D² - d²)/4; L/(AE); 1/k; 1/(2 × k); ∫dx/(AE); 4L/(π E d_1 d_2); α ΔT L; N/A
    N/A - My/I - M_y x/I_y; -My/I - M_y x/I_y; -M_y x/I_y; N/A - M_y x/I_y
    π d⁴/32; π (D⁴ - d⁴)/32; P/ω; T/r; Tc/J; Tρ/J; the greatest Tc/J along it; T/(2 A_m); q/t_min
    TL/(GJ); TL/(GJ) + misfit; ∫T dx/(GJ); T/k; E/(2(1 + ν)); E/(2G) - 1
    bh; bh³/12; hb³/12; π d⁴/64; π (D⁴ - d⁴)/64; ΣA; ΣAx/ΣA; ΣAy/ΣA; ΣI_0 + ΣA d²; ΣA d_x d_y
    I/c; √(I/A); -My/I; N/A - My/I; N/A - M/S; N/A + M/S; NI/(MA); N/A + k_x x + k_y y
    (M I_xy - M_y I)/(I I_y - I_xy²); (M_y I_xy - M I_y)/(I I_y - I_xy²)
    Σa; ΣI_xy0 + ΣA d_x d_y; -My/I - M_y x/I_y; n (-My/I); |V|/A; E_steel/E_timber; E_timber I
    ΣA'y'; VQ/I; VQ/(It); VQ/(It) where Q/t is greatest
    (σ_1 - σ_2)/2; (σ_max - σ_min)/2; σ_max - σ_min; ε_max - ε_min; √(σ_1² - σ_1 σ_2 + σ_2²)
    -ν ε_x; τ_xz/G; τ_yz/G; σ_x/E; (σ_x - ν σ_y)/E; (σ_y - ν σ_x)/E
    σ_Y/σ_Tresca; σ_Y/σ_vM; G γ_xy; τ_xy/G; -ν(ε_x + ε_y)/(1 - ν); Eε_z + ν(σ_x + σ_y)
    (σ_x - ν(σ_y + σ_z))/E; (σ_y - ν(σ_x + σ_z))/E; (σ_z - ν(σ_x + σ_y))/E
    E (ε_x + ν ε_y)/(1 - ν²); E (ε_y + ν ε_x)/(1 - ν²)
    E (ε_x + ν ε_y)/(1 - ν²) + ν σ_z/(1 - ν); E (ε_y + ν ε_x)/(1 - ν²) + ν σ_z/(1 - ν)
    pr/t; pr/(2t); pr/(2t) + N/(π (2r + t) t); (σ_hoop - ν σ_long)/E; (σ_long - ν σ_hoop)/E
    L ε_long; π r² L e; π² EI/(KL)²; π² EI_y/(KL)²; P_cr/A; σ_Y A
    (KL/2) √(P/(EI)); e (1/cos φ - 1); Pe/cos φ; P/A + Pec/(I cos φ); P/A; P_max/P; P_max/FS
    K P/A; P sin θ/A; P cos θ/A; δ/L; ε L
"""
NAMES = [*(f"set {name}" for name in SETS), *EXAMPLES, *UNUSUAL]


@cache
def readings(name):
    keys = keys_of(name.removeprefix("set ")) if name.startswith("set ") else [key_of(name)]
    return [Reading(key) for key in keys]


def assert_all_is_read(reading):
    assert reading.against_solution
    assert not [text for text in reading.unread if not re.match("|".join(UNREAD), text)]
    rules = {re.sub(r"^\d+ × ", "", rule) for rule in reading.rules if "(T_" not in rule}
    assert not rules - {rule.strip() for rule in re.split(r"[;\n]", RULES)}


@pytest.mark.parametrize("name", NAMES)
def test_every_equation_holds(name):
    for reading in readings(name):
        assert_all_is_read(reading)


@pytest.mark.parametrize("name", SETS)
def test_every_equation_holds_with_a_students_own_numbers(name):
    for key in load_set(name, salt="pepper").problem_keys("ada"):
        assert_all_is_read(Reading(key))


def test_few_equations_are_not_checked_against_the_solution():
    read = [reading for name in NAMES for reading in readings(name)]
    checked = sum(len(reading.against_solution) for reading in read)
    assert checked > 2500
    assert sum(len(reading.by_arithmetic) for reading in read) < 0.07 * checked
    assert sum(len(reading.unread) for reading in read) < 0.012 * checked
