from pathlib import Path

import pytest

from hwcheck.problems.derived_key import DerivedKey
from hwcheck.problems.figures import figures_of
from hwcheck.problems.problem_set import bundled_sets, load_set
from hwcheck.reports.svg import svg
from hwcheck.solvers.drawing.layout import lay_out
from hwcheck.solvers.drawing.shapes import UP, Drawing
from hwcheck.solvers.drawing.symbols import bar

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
            assert layouts or key.problem.file.kind not in ("axial", "planar")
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
