from functools import cache

import pytest

from hwcheck.marking.diagram_points import as_read
from hwcheck.problems.problem_set import bundled_sets, load_set

SPAN = bundled_sets()["textbook"] / "book-7-2.toml"  # 10 ft long, in kip and ft


@cache
def key():
    return load_set(SPAN).key()


def read(typed):
    return as_read(key().answers["book-7-2.V"], typed, key().grading.credit, ".")


@pytest.mark.parametrize(
    ("typed", "curve"),
    [
        ("0 to 4: 8 to -4", lambda x: 8 - 3 * x),
        ("0 to 48 in: 8000 lb to -4000 lb", lambda x: 8 - 3 * x),
        ("3x - x^2", lambda x: 3 * x - x**2),
        ("0 to 3: 0 to 3, parabola, peak 4 at 2", lambda x: 4 * x - x**2),
        ("0 to 3: 0 to 3, parabola, peak 4", lambda x: 4 * x - x**2),
        ("0 to 3: 0 to 9, concave up", lambda x: x**2),
        ("0 to 3: 0 to 9, concave down", lambda x: 6 * x - x**2),
    ],
)
def test_a_diagram_is_plotted_as_it_was_typed(typed, curve):
    points, _, remarks = read(typed)
    assert [y for _, y in points] == pytest.approx([curve(x) for x, _ in points], abs=1e-6)
    assert len(points) > 1 and not remarks


def test_a_place_is_not_moved_to_the_keys():
    assert read("0 to 5.99: 1; 5.99 to 10: 2").breaks == [0, 5.99, 10]


def test_what_was_not_said_is_not_made_up():
    points, _, remarks = read("0 to 2: 1 to 5, parabola; 4 to 6: 3")
    assert points == [(0, 1), (2, 5), (2, 0), (4, 0), (4, 3), (6, 3)]
    assert "which way it bends" in remarks[0] and "nothing for 2 to 4 ft" in remarks[1]
    assert read("0 to 2: banana") is None


def test_practice_draws_the_students_diagram_and_not_the_keys(run, tmp_path):
    command = ["practice", SPAN, "--sheet", tmp_path / "s.toml"]
    drawn = run(*command, "--figure", input="11 to -2\n-7\n-9\n").stdout.split("as it was read")[1]
    assert all(value in drawn for value in ("11 kip", "−7 kip", "−9 kip")) and "20.4" not in drawn
    assert "as it was read" not in run(*command).stdout
