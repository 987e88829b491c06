import math
from importlib.resources import files
from pathlib import Path

import pytest

from hwcheck.drawing.layout import lay_out
from hwcheck.drawing.shapes import UP, Drawing, Polygon
from hwcheck.drawing.symbols import bar
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.problem_set import bundled_sets, load_set
from hwcheck.problems.showing.figures import figures_of
from hwcheck.reports.pages.svg import svg
from hwcheck.reports.pages.svg_diagram import diagram_layout
from hwcheck.working.pieces import Diagram

OTHERS = Path(__file__).parents[1] / "data" / "figures"


def with_givens(key, written):
    return DerivedKey(key.problem.with_givens(written), key.grading)


def only_figure(path):
    (layout,) = figures_of(load_set(path).nominal[0])
    return layout


def texts(layout):
    return {line for text in layout.texts for line in text.text.split("\n")}


@pytest.mark.parametrize("where", [*bundled_sets(), OTHERS], ids=lambda where: Path(where).name)
def test_no_label_overlaps_at_nominal_or_extreme_numbers(where):
    for key in load_set(where).nominal:
        options = key.problem.options
        extremes = [{name: values[end] for name, values in options.items()} for end in (0, -1)]
        for variant in [key, *(with_givens(key, written) for written in extremes if written)]:
            layouts = figures_of(variant)
            file = key.problem.file
            assert layouts or file.kind == "formula" or not file.figure.draw, key.id
            for layout in layouts:
                assert layout.overlaps() == [], key.id
                assert layout.description


def test_crowded_labels_move_apart_and_overlaps_are_seen():
    drawing = Drawing([bar(0j, 100 + 0j, 20, "rigid")])
    for number in range(3):
        drawing.label(f"label {number}", 50 + 10j, UP)
    layout = lay_out(drawing)
    assert len(layout.texts) == 3 and layout.overlaps() == []
    assert all(layout.bounds.nearest(c) == c for text in layout.texts for c in text.box.corners)
    assert len(layout._replace(shapes=[bar(-500 + 0j, 500 + 0j, 999, "ink")]).overlaps()) == 3


def test_dimensions_are_the_ones_that_the_author_gave():
    layout = only_figure(bundled_sets()["hw3"] / "p2.toml")
    lengths = sorted(text.text for text in layout.texts if text.text.endswith(" ft"))
    assert lengths == ["1 ft", "1 ft", "1.8 ft", "2 ft", "3 ft", "3 ft", "5 ft"]
    assert "A force of 500 lb acts at I, down." in layout.description


@pytest.mark.parametrize(
    ("where", "change", "label"),
    [
        (OTHERS / "unknown_length.toml", {"stretch": "0.6 mm"}, "L"),
        (bundled_sets()["hw3"] / "p3.toml", {"share": "75%"}, "Ø d"),
        (bundled_sets()["axial"] / "largest_load.toml", {"allow_al": "50 MPa"}, "P"),
        (
            bundled_sets()["axial"] / "closing_temperature.toml",
            {"growth": "2 mm"},
            "Temperature: from 20 °C to T",
        ),
    ],
)
def test_a_figure_is_the_same_whatever_the_unknown_comes_to(where, change, label):
    key = load_set(where).nominal[0]
    other = with_givens(key, change)
    assert key.answers[0].value != pytest.approx(other.answers[0].value)
    assert svg(figures_of(key)[0]) == svg(figures_of(other)[0])
    assert label in texts(figures_of(key)[0])


def test_what_depends_on_the_unknown_is_left_out():
    layout = only_figure(OTHERS / "unknown_length.toml")
    assert texts(layout) == {"A", "B", "C", "L", "?", "10 kN", "A = 100 mm²", "A = 400 mm²"}
    assert "From B to C is ?." in layout.description


def test_a_label_does_not_give_an_answer_away(problem_file):
    text = (bundled_sets()["axial"] / "inclined_rod.toml").read_text(encoding="utf-8")
    assert "6.713 ft" in texts(only_figure(problem_file(text)))
    asking = text + '\n[answers.h]\nvalue = "L * tan(theta)"\nunit = "in"\n'
    assert "6.713" not in svg(only_figure(problem_file(asking)))


def all_texts(path):
    return set().union(*map(texts, figures_of(load_set(path).nominal[0])))


def example(kind):
    return Path(str(files("hwcheck.solvers") / kind / "example.toml"))


@pytest.mark.parametrize(
    ("where", "labels"),
    [
        (example("torsion"), {"r = 120 mm", "Ø 30 mm", "300 N·m", "1.2 m", "0.8 m"}),
        (example("beam"), {"8 kN/m", "5 kN", "4 m", "1 m", "150 mm", "300 mm"}),
        (example("section"), {"120 mm", "160 mm", "20 mm", "M = 8 kN·m", "V = 20 kN", "A"}),
        (example("stress_state"), {"1.5 kN", "500 N·m", "Ø 40 mm", "σ_x", "τ_xy"}),
        (example("pressure_vessel"), {"2 MPa", "t = 8 mm", "inner Ø 600 mm"}),
        (example("column"), {"3 m", "1.5 m", "30 mm", "50 mm", "Buckling about y"}),
        (OTHERS / "tank_and_strains.toml", {"90 kN", "γ_xy = 300×10⁻⁶", "35°"}),
        (bundled_sets()["hw3"] / "p1.toml", {"30 kN", "3", "4"}),
        # Two of these readings are answers too.
        (bundled_sets()["combined"] / "hw8-6.toml", {"300×10⁻⁶", "250×10⁻⁶"}),
    ],
    ids=lambda value: getattr(value, "stem", ""),
)
def test_a_figure_shows_what_is_needed_to_solve(where, labels):
    assert labels <= all_texts(where)


def test_what_comes_from_a_part_is_not_shown(problem_file):
    text = (OTHERS / "tank_and_strains.toml").read_text(encoding="utf-8")
    first, second = (
        [svg(layout) for layout in figures_of(load_set(problem_file(one)).nominal[0])[2:]]
        for one in (text, text.replace('"2 MPa"', '"-3 MPa"'))
    )
    assert first == second and "MPa" not in "".join(first)


def test_symbols_stand_for_their_typical_values(problem_file):
    text = """
        kind = "beam"
        given = { w = "2 kN/m", L = "3 m", EI = "900 kN*m^2" }
        points = { A = 0, B = "L / 3", C = "L", D = "L + sqrt(2) * L" }
        supports = { A = "fixed" }
        members.AD = { ends = ["A", "D"], EI = "2 * EI" }
        loads = [{ at = "B", fy = "-w * L" }, { at = "C", moment = "w * L^2 / 2" }]
        answers.v = { value = "D.uy", in_terms_of = ["w", "L", "EI"] }
    """
    shown = all_texts(problem_file(text)) - set("ABCD")
    assert shown == {"L/3", "2L/3", "?", "wL", "wL²/2", "2EI throughout"}


def test_a_closed_diagram_is_a_circle():
    angles = [step * math.pi / 18 for step in range(37)]
    points = [(25 + 100 * math.cos(angle), 100 * math.sin(angle)) for angle in angles]
    layout = diagram_layout(Diagram("Mohr", "MPa", "MPa", points, [(-75, "σ_2"), (125, "σ_1")]))
    curve = layout.shapes[0].points
    assert abs(curve[0] - curve[18]) == pytest.approx(abs(curve[9] - curve[27]))
    assert {"σ_1", "125 MPa", "−75 MPa"} <= texts(layout) and layout.overlaps() == []
    assert not any(isinstance(shape, Polygon) for shape in layout.shapes)
