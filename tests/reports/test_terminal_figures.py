import json
import math
import random
import re
import subprocess
import sys
from collections import Counter
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner

from hwcheck.cli import main
from hwcheck.drawing import symbols
from hwcheck.drawing.dimensioning import Span, add_dimensions
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Circle, Drawing, Line, Polygon
from hwcheck.drawing.stored import Figure, figure_in, stored
from hwcheck.problems.problem_set import bundled_sets, load_set
from hwcheck.problems.showing.figures import figure_text
from hwcheck.reports.terminal.cells.views import figure_lines, fitted, picture

OTHERS = Path(__file__).parents[1] / "data" / "figures"
PUSHED = """
kind = "axial"
given = { L = "2 m" }
points = { A = "0 m", B = "L" }
materials.steel = { E = "200 GPa" }
members.AB = { ends = ["A", "B"], material = "steel", area = "100 mm^2" }
supports.A = "fixed"
loads = [{ at = "B", fx = "-5 kN" }]
answers.u = { value = "B.ux", unit = "mm" }
"""


@cache
def views_of(where):
    return {key.id: figure_in(figure_text(key)).views for key in load_set(where).nominal}


def rows(*shapes, scale=6):
    return [line.plain for line in picture(Drawing(list(shapes)), scale).lines]


def lost(view, lines):
    """The lines of its labels that are not there whole, and apart from any other text."""
    text = "\n".join(line.plain for line in lines)
    wanted = Counter(line for label in view.labels for line in label.text.split("\n") if line)
    return [
        line
        for line, count in wanted.items()
        if len(re.findall(rf"(?<![\w.]){re.escape(line)}(?![\w.])", text)) < count
    ]


@pytest.mark.parametrize("width", [78, 118])
@pytest.mark.parametrize("where", [*bundled_sets(), OTHERS], ids=lambda where: Path(where).name)
def test_no_label_is_lost_overwritten_or_astray(where, width):
    for id, views in views_of(where).items():
        drawn = [one for row in fitted(views, width) for one in row]
        for view, one in zip(views, drawn, strict=True):
            assert one.width <= width and lost(view, one.lines) == [], id
            cells = [cell for placed in one.labels for cell in placed.room.cells()]
            assert len(cells) == len(set(cells)), id
            for _, room, (x, y), has_leader in one.labels:
                is_near = any(abs(x - a) <= 3 and abs(y - b) <= 2 for a, b in room.cells())
                assert has_leader or is_near, id


def test_a_crowd_of_labels_keeps_every_one():
    rng = random.Random(3)
    view = Drawing([Polygon([0j, 200, 200 + 90j, 90j], "tint0"), Circle(60 + 40j, 30)])
    for number in range(25):
        view.label(f"点{number} x̄", complex(rng.uniform(0, 200), rng.uniform(0, 90)))
    assert lost(view, picture(view, 7).lines) == []


@pytest.mark.parametrize(
    ("way", "expected"),
    [(RIGHT, ["╶───►"]), (LEFT, ["◄───╴"]), (UP, ["▲", "│", "╵"]), (DOWN, ["╷", "│", "▼"])],
)
def test_an_arrow_points_its_way(way, expected):
    assert rows(*symbols.arrow(0j, way * 24)) == expected


def test_a_slanting_arrow_is_dotted_and_points_its_way():
    first, *_, last = rows(*symbols.arrow(0j, -60 + 60j))
    assert first.startswith("↖") and "⠀" < last[-1] <= "⣿"


def test_a_couple_turns_its_way():
    assert rows(*symbols.couple(0j, counter_clockwise=True))[-1] == "▼       ╵"
    assert rows(*symbols.couple(0j, counter_clockwise=False))[-1] == "╵       ▼"


def test_a_beam_with_its_supports_load_and_dimension():
    beam = Drawing([symbols.bar(0j, 120 + 0j, 12, "tint0")])
    beam.add(*symbols.pin(-6j, DOWN), *symbols.roller(120 - 6j, DOWN))
    beam.add(*symbols.arrow(60 + 30j, 60 + 6j))
    add_dimensions(beam, [Span(0j, 120 + 0j, "4 m")], DOWN)
    lines = picture(beam, 6).lines
    assert [line.plain for line in lines] == [
        "            ╷",
        "            │",
        "            ▼",
        "  ╺━━━━━━━━━━━━━━━━━━━╸",
        "  △                   △",
        "▓▓▓▓▓                ○┊○",
        "  ┊                 ▓▓▓▓▓",
        "  ├─────── 4 m ───────┤",
    ]
    assert [span.style for span in lines[2].spans] == ["red"]


def test_a_fill_hides_what_is_behind_it_and_a_thin_plate_is_seen():
    line = Line([-18 + 12j, 54 + 12j])
    assert rows(line, Polygon([0j, 36, 36 + 24j, 24j], "white"))[1] == "╶──┤     ├──╴"
    assert rows(Polygon([0j, 24, 24 + 2j, 2j])) == ["┌───┐", "└───┘"]


def test_views_stand_side_by_side_where_they_fit():
    views = views_of("bending")["hw6-2"]
    assert [len(row) for row in fitted(views, 118)] == [2]
    assert [len(row) for row in fitted(views, 70)] == [1, 1]
    assert max(line.cell_len for line in figure_lines(views, 118)) <= 118


def test_a_label_cannot_act_on_the_terminal():
    view = Drawing([Line([0j, 50])], notes=["\x1b]0;x\x07"])
    view.label("\x1b[2J[red]", 0j)
    text = "".join(line.plain for line in figure_lines([view], 80))
    assert "\x1b" not in text and r"\x1b[2J[red]" in text


def test_a_pipe_gets_a_figure_only_if_it_asks(run):
    plain, drawn = (run("show", "hw3", "p1", *flag).stdout for flag in ([], ["--figure"]))
    assert plain == run("show", "hw3", "p1", "--no-figure").stdout
    assert "▓" not in plain and "Figure" not in plain and "─ 400 mm ─" in drawn


def test_what_cannot_be_drawn_is_described(run, problem_file):
    def shown(text, columns="80"):
        result = run("show", problem_file(text), "--figure", env={"COLUMNS": columns})
        return " ".join(result.stdout.split())

    assert "◄" in shown(PUSHED) and "A force" not in shown(PUSHED)
    assert "A force of 5 kN acts at B, to the left." in shown(PUSHED, "30")
    own = shown(PUSHED + 'figure = { image = "p.png", alt = "A post, {L} tall." }')
    assert "Figure: A post, 2 m tall." in own and "▓" not in own
    assert not re.search("Figure|▓", shown(PUSHED + "figure.draw = false"))


def test_a_console_that_is_not_utf_8_gets_the_description(problem_file):
    result = CliRunner(charset="cp1252").invoke(
        main, ["show", str(problem_file(PUSHED)), "--figure"]
    )
    assert "Figure: Points A, B lie on one line" in result.stdout


@pytest.mark.parametrize("feedback", ["format", "verdicts", "hints"])
def test_a_pack_draws_what_its_set_does(run, tmp_path, feedback):
    own, pack = ["--salt", "pepper", "--student", "s1"], tmp_path / "s1.pack"
    run("pack", "columns", *own, "--feedback", feedback, "--out", pack)
    drawn = run("show", pack, "--figure").stdout
    assert "▓" in drawn and drawn == run("show", "columns", *own, "--figure").stdout


def test_a_packs_figure_does_not_depend_on_what_is_to_be_found(run, problem_file, tmp_path):
    def packed(text):
        run("pack", problem_file(text), "--out", tmp_path / "p.pack")
        return json.loads((tmp_path / "p.pack").read_text())["problems"][0]["figure"]

    text = (OTHERS / "unknown_length.toml").read_text(encoding="utf-8")
    other = text.replace("1.234 mm", "0.6 mm")
    assert other != text and "dimension" in packed(text) and packed(other) == packed(text)


def test_a_place_is_stored_to_a_tenth_of_a_pixel():
    view = Drawing([Line([0j, math.pi * 10])])
    assert figure_in(stored(Figure([view], ""))).views[0].shapes == [Line([0j, 31.4])]
    assert figure_in(stored(Figure([Drawing([Line([0j, math.inf])])], "A bar."))) == ([], "A bar.")


def test_an_old_pack_has_no_figure_and_a_damaged_one_is_named(run, tmp_path):
    old = OTHERS.parent / "hw3_format_1.pack"
    assert run("show", old, "--figure").stdout == run("show", old).stdout != ""
    record, pack = json.loads(old.read_text()), tmp_path / "p.pack"
    for shape in ['"bar","thin","none","0,0 1,1"', '"line","thin","none","0,0 1e300,nan"', "7"]:
        record["problems"][0]["figure"] = f'[[[[[{shape}]],[],[]]],""]'
        pack.write_text(json.dumps(record))
        result = run("show", pack, "--figure")
        assert result.exit_code == 2 and "damaged" in result.stderr


def test_check_loads_no_drawing_code(run, tmp_path):
    run("pack", "hw3", "--feedback", "hints", "--out", tmp_path / "p.pack")
    command = [sys.executable, "-X", "importtime", "-m", "hwcheck", "check", tmp_path / "p.pack"]
    loaded = subprocess.run([*command, "-a", "p6.F=1 lb"], capture_output=True, text=True).stderr
    assert "hwcheck.marking" in loaded and not re.search(
        r"hwcheck\.drawing|terminal\.cells", loaded
    )


def test_a_worked_solution_draws_its_diagrams_and_free_bodies(run):
    command = ["solve", "textbook", "book-7-2", "--steps"]
    drawn = run(*command, "--figure").stdout
    assert re.search(r"│ R_A\b", drawn) and "−21.6 kip" in drawn.split("Shear force V")[1]
    assert not re.search("[░▼]", run(*command).stdout)
