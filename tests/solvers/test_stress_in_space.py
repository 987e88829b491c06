"""Stress in three dimensions, and elastic constants from measured strains."""

from pathlib import Path

import numpy as np
import pytest

TEXTBOOK = Path(__file__).parents[2] / "problem_sets" / "textbook"
KEYS = ("sigma_x", "sigma_y", "sigma_z", "tau_xy", "tau_xz", "tau_yz")
W26 = (120, 55, -85, -55, -75, 33)


def state(values, normal=(1, 2, 2), material='E = "200 GPa", nu = 0.25'):
    lines = "".join(f'{key} = "{value} MPa"\n' for key, value in zip(KEYS, values, strict=False))
    return (
        f'kind = "stress_state"\n[materials]\nm = {{ {material} }}\n'
        f'[planes]\np = {{ normal = {list(normal)} }}\n[states.S]\nmaterial = "m"\n{lines}'
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("w26", [176.80, 24.064, -110.86, 30.000, 117.51]),
        ("book-4-2", [0.4]),
        ("book-4-3", [1.6667]),
        ("w30", [0.35, 36.0, -350e-6]),
    ],
)
def test_published_problems(solve, name, expected):
    found = solve((TEXTBOOK / f"{name}.toml").read_text(encoding="utf-8"))
    assert list(found.values()) == pytest.approx(expected, rel=1e-3)


def test_published_invariants(gives):
    expected = {"S.invariant_1": (90, "MPa"), "S.invariant_2": (-18014, "MPa^2")}
    expected |= {"S.invariant_3": (-471680, "MPa^3"), "S.von_mises": (249.28, "MPa")}
    expected |= {"S.tau_abs_max": (143.83, "MPa")}
    gives(state(W26), expected, rel=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_a_state_made_from_known_principal_stresses(gives, seed):
    random = np.random.default_rng(seed)
    principal = np.sort(random.uniform(-200, 200, 3))[::-1]
    axes = np.linalg.qr(random.normal(size=(3, 3)))[0]
    matrix = axes @ np.diag(principal) @ axes.T
    assert np.sort(np.linalg.eigvals(matrix))[::-1] == pytest.approx(principal)
    normal = random.normal(size=3)
    squares = (axes.T @ normal) ** 2 / (normal @ normal)
    strains = (1.25 * principal - 0.25 * principal.sum()) / 200e3
    expected = {
        "S.tresca": (principal[0] - principal[2], "MPa"),
        "S.tau_oct": (principal.std(), "MPa"),
        "S.invariant_3": (principal.prod(), "MPa^3"),
        "S.gamma_yz": matrix[1, 2] / 80e3,
        "p.normal_stress": (squares @ principal, "MPa"),
        "p.shear_stress": (np.sqrt(squares @ principal**2 - (squares @ principal) ** 2), "MPa"),
    }
    for rank, word in enumerate(("max", "mid", "min")):
        expected |= {f"S.sigma_{word}": (principal[rank], "MPa"), f"S.strain_{word}": strains[rank]}
        cosines = axes[:, rank] * np.sign(axes[0, rank])
        expected |= {f"S.{letter}_{word}": c for letter, c in zip("lmn", cosines, strict=True)}
    values = [*matrix.diagonal(), matrix[0, 1], matrix[0, 2], matrix[1, 2]]
    gives(state(values, normal.tolist()), expected)


@pytest.mark.parametrize(
    ("values", "expression", "unit", "advice"),
    [
        (W26, "S.sigma_1", "MPa", "sigma_max"),
        (W26, "S.tau_max", "MPa", "tau_abs_max"),
        (W26, "S.principal_angle", "deg", "l_max"),
        (W26, "p.tau_xy", "MPa", "shear_stress"),
        ((0, 0, 0, 10, 10, 10), "S.l_min", "", "no one direction"),
    ],
)
def test_what_has_no_meaning_is_refused(refusal, values, expression, unit, advice):
    assert advice in refusal(state(values), expression, unit)


def test_from_does_not_drop_shear_out_of_the_plane(refusal):
    model = (
        'kind = "stress_state"\n[states.sum]\nfrom = "a.S"\n'
        '[parts.a]\nkind = "stress_state"\n[parts.a.states.S]\ntau_xz = "5 MPa"\n'
    )
    assert "tau_xz" in refusal(model, "sum.von_mises", "MPa")


def test_one_modulus_fixes_only_some_strains(gives, refusal):
    gives(state([100], material='E = "200 GPa"'), {"S.strain_x": 5e-4})
    gives(state(W26, material='G = "75 GPa"'), {"S.gamma_xz": -1e-3})
    assert "depends on nu" in refusal(state([100], material='E = "200 GPa"'), "S.strain_y")
    assert "depends on nu" in refusal(state(W26, material='G = "75 GPa"'), "S.strain_x")


@pytest.mark.parametrize(
    ("expression", "wrong", "expected"),
    [
        ("S.sigma_max", 87.5 + np.hypot(32.5, 55), "plane_for_space"),
        ("S.tau_abs_max", 287.66, "diameter_for_shear"),
        ("p.normal_stress", 120 + 220 - 340 + 2 * (-110 - 150 + 132), "normal_not_unit"),
    ],
)
def test_typical_mistakes(reason, expression, wrong, expected):
    assert reason(state(W26), expression, wrong, "MPa") == expected
