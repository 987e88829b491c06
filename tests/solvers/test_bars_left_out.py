"""Bars and shafts that leave out what no answer needs, and how a bar changes across its length."""

import math

import pytest

LOAD = '[[loads]]\nat = "B"\nfx = "10 kN"\n'
HEAT = '[temperature]\nchange = "50 degC"\n'
GAP = '[gaps]\ngap = { ends = ["B", "C"], width = "%s" }\n'
WALLS = 'A = "fixed", C = "fixed"'
MEASURED = '{ A = 0, B = "1 m", C = "3 m" }'
IN_ORDER = '["A", "B", "C"]'


def bar(keys="", material="", points=MEASURED, supports='A = "fixed"', members=("AB", "BC")):
    lines = [f'{name} = {{ ends = ["{name[0]}", "{name[1]}"]{keys} }}' for name in members]
    return (
        f'kind = "axial"\npoints = {points}\nsupports = {{ {supports} }}\n'
        f"[materials]\nm = {{ {material} }}\n[members]\n" + "\n".join(lines) + "\n"
    )


ROUND = ', material = "m", diameter = "20 mm"'
AREA = math.pi * 20**2 / 4


@pytest.mark.parametrize("points", [MEASURED, IN_ORDER])
def test_statics_needs_no_material_or_section(gives, points):
    gives(bar(points=points) + LOAD + HEAT, {"AB.force": (10, "kN"), "A.rx": (-10, "kN")})


def test_what_cancels_may_be_left_out(gives):
    gives(bar(ROUND, supports=WALLS) + LOAD, {"AB.force": (20 / 3, "kN")})
    gives(bar(ROUND, 'E = "200 GPa"', IN_ORDER) + LOAD, {"AB.strain": 1e4 / AREA / 200e3})
    gives(bar(', material = "m"', 'alpha = "1e-5 /degC"') + HEAT, {"C.ux": (1.5, "mm")})
    heated = bar(ROUND, 'E = "200 GPa", alpha = "1e-5 /degC"', IN_ORDER, WALLS) + HEAT
    gives(heated, {"AB.stress": (-100, "MPa")})


@pytest.mark.parametrize(
    ("model", "expression", "unit", "named"),
    [
        (bar(ROUND) + LOAD, "B.ux", "mm", "'E' of m"),
        (bar() + LOAD, "AB.stress", "MPa", "'area'"),
        (bar(', material = "m"', 'E = "1 GPa"', supports=WALLS) + LOAD, "A.rx", "N", "area of AB"),
        (bar(', area = "1 in^2"', supports=WALLS) + LOAD, "A.rx", "N", "'E' of AB"),
        (bar(ROUND, 'E = "1 GPa"', IN_ORDER, WALLS) + LOAD, "A.rx", "N", "length from A to B"),
        (bar(points=IN_ORDER) + LOAD, "AB.length", "m", "length from A to B"),
        (bar(ROUND, 'E = "1 GPa"', supports=WALLS) + HEAT, "A.rx", "N", "'alpha' of m"),
        (bar(ROUND, 'alpha = "1e-5 /degC"', supports=WALLS) + HEAT, "A.rx", "N", "'E' of m"),
        (bar(supports=WALLS) + HEAT, "A.rx", "N", "'alpha' of AB"),
    ],
)
def test_an_answer_that_needs_it_is_refused_by_name(refusal, model, expression, unit, named):
    assert named in refusal(model, expression, unit)


@pytest.mark.parametrize("width", ["0.001 mm", "500 mm"])
def test_whether_a_gap_closes_depends_on_stiffness(refusal, width):
    model = bar(ROUND, supports=WALLS, members=["AB"]) + LOAD + GAP % width
    assert "'E' of m" in refusal(model, "A.rx", "N")


def test_a_gap_that_the_load_opens_needs_no_stiffness(gives):
    model = bar(supports=WALLS, members=["AB"]) + LOAD.replace("10", "-10") + GAP % "1 mm"
    gives(model, {"A.rx": (10, "kN")})


def test_a_spread_load_needs_lengths(refusal):
    spread = '[[loads]]\nalong = ["A", "B"]\nwx = "1 kN/m"\n'
    assert "needs lengths" in refusal(bar(points=IN_ORDER) + spread)


@pytest.mark.parametrize("points", ['["A", "B", "C", "A"]', '["A", "B", "C", 3]'])
def test_a_list_of_points_names_each_once(refusal, points):
    assert "each once" in refusal(bar(points=points))


def shaft(**keys):
    return bar(points=IN_ORDER, **keys).replace("axial", "torsion") + (
        '[[loads]]\nat = "B"\ntorque = "100 N*m"\n'
    )


def test_a_shaft_without_lengths(gives, refusal):
    gives(shaft(keys=ROUND), {"AB.shear_stress": (16e5 / (math.pi * 20**3), "MPa")})
    model = shaft(keys=ROUND, material='G = "80 GPa"', supports=WALLS)
    assert "length from A to B" in refusal(model, "AB.torque", "N*m")


@pytest.mark.parametrize("model", [bar(points=IN_ORDER) + LOAD + HEAT, shaft()])
def test_no_stand_in_is_shown(run, problem_file, tmp_path, model):
    value, unit = ("AB.force", "kN") if "axial" in model else ("AB.torque", "N*m")
    path = problem_file(f'{model}[answers.a]\nvalue = "{value}"\nunit = "{unit}"\n')
    assert run("handout", path, "--solutions", "--out", tmp_path / "h.html").exit_code == 0
    page = (tmp_path / "h.html").read_text(encoding="utf-8").replace("\xa0", " ")
    assert "free body" in page
    assert not [text for text in ("1 m", "1000 mm", "GPa", "mm²", "/°C") if text in page]


STEEL = 'E = "200 GPa", nu = 0.3, alpha = "1e-5 /degC"'
STRAIN = 1e4 / AREA / 200e3


def test_a_bar_in_tension_gets_thinner(gives):
    expected = {"AB.lateral_strain": -0.3 * STRAIN, "AB.diameter_change": (-6 * STRAIN, "mm")}
    gives(bar(ROUND, STEEL, IN_ORDER) + LOAD, expected)


def test_a_heated_tube_between_walls_widens_by_heat_and_by_poisson(gives):
    tube = ROUND + ', inner_diameter = "10 mm"'
    model = bar(tube, 'nu = 0.3, alpha = "1e-5 /degC"', supports=WALLS) + HEAT
    gives(model, {"AB.inner_diameter_change": (1.3 * 5e-4 * 10, "mm")})


def test_a_lateral_strain_that_is_not_fixed_is_refused(refusal):
    assert "'nu'" in refusal(bar(ROUND, 'E = "1 GPa"') + LOAD, "AB.lateral_strain")
    cone = ', material = "m", diameter = ["20 mm", "10 mm"]'
    assert "varies" in refusal(bar(cone, STEEL) + LOAD, "AB.lateral_strain")


@pytest.mark.parametrize(
    ("wrong", "expected"),
    [
        (20 * (5e-4 - STRAIN), "axial_for_lateral"),
        (-6 * (5e-4 + STRAIN), "poisson_on_heat"),
        (20 * 5e-4, "no_poisson"),
        (10 * (5e-4 - 0.3 * STRAIN), "radius_change"),
    ],
)
def test_typical_mistakes_across_a_bar(reason, wrong, expected):
    model = bar(ROUND, STEEL, members=["AB"], points='{ A = 0, B = "1 m" }') + LOAD + HEAT
    assert reason(model, "AB.diameter_change", wrong, "mm") == expected


PANEL = """kind = "planar"
points = { A = [0, 0], B = ["4 m", 0], C = ["4 m", "3 m"], D = [0, "3 m"] }
supports = { A = "pin", B = { uy = 0 } }
loads = [{ at = "D", fx = "8 kN" }]
[members]
AB = { ends = ["A", "B"] }
BC = { ends = ["B", "C"] }
CD = { ends = ["C", "D"] }
DA = { ends = ["D", "A"] }
AC = { ends = ["A", "C"], only = "tension" }
BD = { ends = ["B", "D"], only = "tension" }
"""


def test_a_panel_braced_by_cables_is_statics_but_by_bars_is_not(gives, refusal):
    gives(PANEL, {"AC.force": (10, "kN"), "BC.force": (-6, "kN")})
    by_bars = PANEL.replace(', only = "tension"', "")
    gives(by_bars, {"B.ry": (6, "kN")})
    assert "not determined" in refusal(by_bars, "AC.force", "kN")
