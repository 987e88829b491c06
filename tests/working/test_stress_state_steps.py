"""The working of stress and strain at a point."""

import math
import random

import pytest

from hwcheck.errors import SetError
from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import Diagram, Equations, Heading

from .checks import assert_is_worked, unworked_results
from .models import key_from, key_of, keys_of

MATERIALS = [
    'E = "200 GPa", nu = 0.3',
    'E = "200 GPa", G = "77 GPa"',
    'G = "26 GPa", nu = 0.35',
    'E = "200 GPa", G = "75 GPa", nu = 0.32',  # rounded apart, as a handbook's are
]
STATES = [
    'sigma_x = "a", sigma_y = "b", tau_xy = "c"',
    'sigma_x = "a", sigma_y = "a", tau_xy = "c", sigma_z = "b"',
    'sigma_x = "a"',
    'sigma_x = "a", sigma_y = "b", strain_z = 0',
    'tau_xy = "c"',
    'strain_x = "e", strain_y = "f", gamma_xy = "g"',
    'strain_x = "e", gamma_xy = "g", strain_z = "f"',
    'strain_x = "e", strain_y = "f", gamma_xy = "g", sigma_z = "a"',
    'strain_x = "e", sigma_y = 0',
    *(
        "gauges = [{}]".format(
            ", ".join(
                f'{{ angle = "{angle} deg", strain = "{reading}" }}'
                for angle, reading in zip(angles, "efg", strict=True)
            )
        )
        for angles in [(0, 45, 90), (0, 60, 120), (-30, 20, 100)]
    ),
    'sigma_x = "a", sigma_y = "b", sigma_z = "c", tau_xy = "b", tau_xz = "a", tau_yz = "c"',
    'sigma_x = "a", tau_xy = "c", tau_yz = "b"',
    'sigma_x = "a", tau_xy = "c", tau_xz = 0',
    'tau_xy = "a", tau_xz = "a", tau_yz = "a"',  # two principal stresses are equal
    'sigma_x = "a", sigma_z = "a", tau_xz = "a"',  # and here they are zero
]


def random_state(state, seed):
    rng = random.Random(f"{state}{seed}")
    a, b, c, e, f, g = (size * rng.choice([-1, 1]) for size in rng.sample(range(10, 99), 6))
    turned = "tau_xz" not in state and "tau_yz" not in state
    return f"""
        kind = "stress_state"
        materials.m = {{ {MATERIALS[seed % 4]}, yield_stress = "900 MPa" }}
        states.A = {{ material = "m", {state} }}
        planes.slant = {{ normal = [1, "n", -2] }}
        {'planes.weld = { angle = "theta" }' * turned}
        [given]
        a = "{a} MPa"
        b = "{b} MPa"
        c = "{c} MPa"
        e = {e}e-5
        f = {f}e-5
        g = {g}e-5
        n = 3
        theta = "{rng.randint(-80, 170)} deg"
        [answers]
        safety = {{ value = "A.von_mises_safety" }}
        tresca = {{ value = "A.tresca_safety" }}
        strain = {{ value = "A.gamma_abs_max" }}
        shear = {{ value = "slant.shear_stress", unit = "MPa" }}
        {'turned = { value = "weld.strain_x" }' * turned}
    """


@pytest.mark.parametrize("seed", [0, 3])
@pytest.mark.parametrize("state", STATES)
def test_every_way_to_give_a_state_is_worked(state, seed):
    key = key_from(random_state(state, seed + (len(state) % 3) * (not seed)))
    assert_is_worked(key)
    assert unworked_results(key) == []
    for one in key.checkpoints.key.answers:  # even one that is zero
        assert bool(one.unit_text) >= one.name.startswith(("sigma", "tau", "t_", "I_")), one.name


def bundled(name):
    own, problem = name.split()
    return next(key for key in keys_of(own) if key.id == problem)


@pytest.mark.parametrize(
    "name",
    [
        *(f"combined hw8-{n}" for n in (1, 3, 4, 6)),
        *(f"stress hw1-{n}" for n in (4, 5)),
        *(f"textbook {one}" for one in ("w11", "w26", "w30", "book-4-2", "book-4-3")),
        *("strained", "held_strain", "stress_state"),
    ],
)
def test_bundled_problems_are_worked(name):
    assert_is_worked(bundled(name) if " " in name else key_of(name))


def values_of(key):
    return {one.name: one.value for one in key.checkpoints.key.answers}


def test_a_rosette_leads_to_mohrs_circle():
    key = bundled("combined hw8-6")
    values, routes = values_of(key), key.checkpoints.of_steps
    assert values["epsilon_x"] == pytest.approx((-200 + 250 - 300) * 1e-6)
    assert values["gamma_xy"] == pytest.approx((250 + 200) * 1e-6)
    assert values["R_epsilon"] == pytest.approx(math.hypot(275e-6, 225e-6))
    assert set(routes["R_epsilon"].needs) == {"epsilon_x", "epsilon_y", "gamma_xy"}


def test_each_stress_of_a_sum_leads_back_to_its_part():
    key = key_of("stress_state")
    values, routes = values_of(key), key.checkpoints.of_steps

    def behind(name):
        return {value for need in routes[name].needs for value in {values[need], *behind(need)}}

    closed_forms = [
        32 * 450e3 / (math.pi * 40**3),
        math.pi * 40**4 / 64,
        16 * 500e3 / (math.pi * 40**3),
        math.pi * 40**4 / 32,
    ]
    for value in closed_forms:
        assert pytest.approx(value) in list(behind("R"))
    assert pytest.approx(closed_forms[-1]) not in list(behind("sigma_avg"))
    circle = [piece for piece in solution_of(key) if isinstance(piece, Diagram)][-1]
    assert circle.points[0] == circle.points[-1]
    assert [x for x, _ in circle.stations] == pytest.approx([-17.72, 89.34], abs=0.01)


def test_a_calculator_in_radians_gets_its_hint():
    slips = bundled("combined hw8-1").mistakes("sigma_x")
    wrong = 25 + 100 * math.cos(60) - 50 * math.sin(60)
    values = [way.target.value for way in slips if way.reason == "radians_for_degrees"]
    assert values == [pytest.approx(wrong)]


SUM = """
    kind = "stress_state"
    materials.m = {{ E = "200 GPa", nu = 0.3 }}
    parts.one.kind = "stress_state"
    parts.one.states.S = {{ sigma_x = "30 MPa", sigma_z = "-20 MPa" }}
    parts.one.planes.P = {{ angle = "90 deg" }}
    states.sum = {{ material = "m", from = ["one.S", "one.P"], {} }}
    answers.tresca = {{ value = "sum.tresca", unit = "MPa" }}
"""


def test_from_carries_the_stress_out_of_the_plane():
    key = key_from(SUM.format('sigma_z = "-5 MPa"'))
    assert key.by_name["tresca"].value == pytest.approx(30 + 20 + 20 + 5)
    assert_is_worked(key)
    with pytest.raises(SetError, match="brings a sigma_z"):
        key_from(SUM.format("strain_z = 0"))


@pytest.mark.parametrize(
    ("modulus", "state", "result"),
    [
        ("E", 'sigma_x = "50 MPa"', "strain_1"),
        ("G", 'sigma_x = "50 MPa", tau_xy = "9 MPa"', "gamma_max"),
        ("G", 'tau_xy = "9 MPa"', "strain_1"),
        ("G", "gamma_xy = 0.001", "von_mises / m.G"),
    ],
)
def test_one_modulus_is_enough_where_the_answer_needs_no_other(modulus, state, result):
    text = f'kind = "stress_state"\nmaterials.m.{modulus} = "80 GPa"\n'
    text += f'states.A = {{ material = "m", {state} }}\nanswers.x.value = "A.{result}"'
    assert_is_worked(key_from(text))


def test_two_parts_of_one_kind_keep_their_symbols_apart():
    text = """
        kind = "stress_state"
        parts.wind = { kind = "stress_state", states.S = { sigma_x = "30 MPa", tau_xy = "20 MPa" } }
        states.S = { sigma_x = "6 MPa", tau_xy = "4 MPa" }
        answers.ratio.value = "wind.S.sigma_1 / S.sigma_1"
    """
    pieces = solution_of(key_from(text))
    lines = [as_text(x) for piece in pieces if isinstance(piece, Equations) for x in piece.lines]
    assert lines[-1].startswith("ratio = σ_1(wind)/σ_1 = 40")
    headings = [piece.text for piece in pieces if isinstance(piece, Heading)]
    assert [one.partition(":")[0] for one in headings if "Mohr" in one] == ["Wind", "Main model"]
