import subprocess
import sys
from base64 import b64decode

import pytest

from hwcheck.problems.problem_set import load_set
from hwcheck.reports.pages.handout import subscripted
from hwcheck.reports.pages.svg_diagram import diagram_layout
from hwcheck.working.pieces import Diagram

DOT = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAA"
    "DUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg=="
)
PNG = b64decode(DOT)

ROD = """
kind = "axial"
title = "<script>title</script>"
statement = "<script>statement</script> {P}"
given.P = "7 kN"
points = { A = 0, B = "1 m" }
supports.A = "fixed"
members."<script>" = { ends = ["A", "B"], stiffness = "2 kN/mm" }
loads = [{ at = "B", fx = "P" }]
answers.u = { value = "B.ux", unit = "mm", ask = "<script>ask</script>" }
"""


@pytest.fixture
def handout(run, tmp_path):
    def page(*arguments):
        result = run("handout", *arguments, "--out", tmp_path / "out.html")
        assert result.exit_code == 0, result.stderr
        return (tmp_path / "out.html").read_text(encoding="utf-8")

    return page


def test_answers_appear_only_with_solutions(handout):
    plain, solved = handout("hw3"), handout("hw3", "--solutions")
    assert plain.count('role="img"') == 7 < solved.count('role="img"')
    assert "0.5008" not in plain and "0.5008" in solved


def test_each_student_of_a_roster_has_their_own_numbers(handout, tmp_path):
    roster = tmp_path / "roster.csv"
    roster.write_text("student,name\ns1,Ada Byron\ns2,Sophie Germain\n")
    copies = handout("hw3", "--roster", roster, "--salt", "pepper").split("<article")[1:]
    assert "Ada Byron" in copies[0] and "pepper" not in "".join(copies)
    for student, copy in zip(["s1", "s2"], copies, strict=True):
        load = load_set("hw3", "pepper").problem_keys(student)[1].givens["P"]
        assert f">{load}</tspan>" in copy


def test_nominal_numbers_of_a_varied_set_are_marked(handout):
    assert "nominal numbers" in handout("hw3", "--salt", "pepper")
    assert "nominal numbers" not in handout("hw3")


def test_users_text_stays_text(handout, problem_file):
    path = problem_file(ROD + """figure.alt = '"><script> {P}'""")
    page = handout(path, "--student", "<script>", "--solutions")
    assert "<script" not in page
    assert 'aria-label="&quot;&gt;&lt;script&gt; 7 kN"' in page


def test_an_image_takes_the_place_of_the_figure(handout, problem_file, tmp_path):
    (tmp_path / "rod.png").write_bytes(PNG)
    page = handout(problem_file(ROD + 'figure = { image = "rod.png", alt = "A rod" }'))
    assert f'<img src="data:image/png;base64,{DOT}" alt="A rod">' in page and "<svg" not in page
    assert "<figure" not in handout(problem_file(ROD + "figure.draw = false"))


@pytest.mark.parametrize(
    ("image", "cause"),
    [
        ("gone.png", "is not there"),
        ("../rod.png", "outside the set's folder"),
        ("p.toml", "not a picture"),
        ("large.png", "over 2 MB"),
    ],
)
def test_a_bad_image_is_an_error(run, problem_file, tmp_path, image, cause):
    (tmp_path / "large.png").write_bytes(bytes(2_000_001))
    result = run(
        "handout", problem_file(ROD + f'figure.image = "{image}"'), "--out", tmp_path / "o"
    )
    message = " ".join(result.stderr.split())
    assert result.exit_code == 2 and "figure.image" in message and cause in message
    assert not (tmp_path / "o").exists()


@pytest.mark.parametrize("command", ["handout", "page"])
@pytest.mark.parametrize(
    ("image", "data"),
    [
        ("junk.png", b"junk"),
        ("cut.png", PNG[:-20]),
        ("changed.png", PNG[:45] + b"?" + PNG[46:]),
        ("cut.jpg", b"\xff\xd8\xff\xe0"),
        ("cut.webp", b"RIFF\xff\0\0\0WEBP"),
        ("cut.svg", b"<svg><g>"),
        ("other.svg", b"<html/>"),
    ],
    ids=lambda one: one if isinstance(one, str) else "",
)
def test_a_corrupt_picture_is_refused_by_name(run, problem_file, tmp_path, command, image, data):
    (tmp_path / image).write_bytes(data)
    path = problem_file(ROD + f'figure.image = "{image}"')
    result = run(command, path, "--out", tmp_path / "o.html")
    assert result.exit_code == 2
    assert f"'{image}' cannot be read as a picture" in " ".join(result.stderr.split())


def test_a_diagram_labels_its_steps_and_peaks():
    points = [(0, -42), (1, -42), (1, 10), (2, 25), (3, 30), (4, 25), (5, 0)]
    layout = diagram_layout(Diagram("Axial force", "m", "kN", points))
    assert [text.text for text in layout.texts if "kN" in text.text] == ["−42 kN", "10 kN", "30 kN"]
    assert layout.overlaps() == []


def test_subscripts():
    assert subscripted("N_AB < δ_C") == "N<sub>AB</sub> &lt; δ<sub>C</sub>"


def test_solving_loads_no_drawing_code():
    code = (
        "import sys, hwcheck.cli.check; from hwcheck.problems.problem_set import load_set;"
        "load_set('hw3'); print([m for m in sys.modules if 'drawing' in m or '.figure' in m])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_an_edited_source_and_a_sheet_are_not_written_over(run, tmp_path):
    for name in ("h.typ", "sheet.toml"):
        (tmp_path / name).write_text("mine")
    run("handout", "columns", "--out", tmp_path / "h.typ")
    run("handout", "columns", "--out", tmp_path / "h.typ")
    assert run("page", "columns", "--out", tmp_path / "sheet.toml").exit_code == 2
    kept = [path.name for path in sorted(tmp_path.iterdir()) if path.read_bytes() == b"mine"]
    assert kept == ["h.earlier-1.typ", "sheet.toml"] and len(list(tmp_path.iterdir())) == 3
