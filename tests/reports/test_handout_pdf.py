import json
import re
from importlib import metadata
from io import BytesIO
from pathlib import Path

import pytest
import typst
from PIL import Image, ImageOps
from pypdf import PdfReader

from hwcheck.problems.problem_set import load_set
from hwcheck.reports import pdf
from hwcheck.reports.pdf.formulas import formula
from hwcheck.reports.pdf.literals import string
from hwcheck.working import maths as m

HOSTILE = '#panic("x") $a$ \\ ] */ // @b <c> `d` *e*'
ROD = """
kind = "axial"
title = '{title}'
statement = '''{statement} {{P}}'''
given.P = "7 kN"
points = {{ A = 0, B = "1 m" }}
supports.A = "fixed"
members.'{member}' = {{ ends = ["A", "B"], stiffness = "2 kN/mm" }}
loads = [{{ at = "B", fx = "P" }}]
answers.u = {{ value = "B.ux", unit = "mm", ask = '{ask}' }}
"""
SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90">{}</svg>'


def rod(title="Rod", statement="Pulled with", member="AB", ask="Stretch"):
    return ROD.format(title=title, statement=statement, member=member, ask=ask)


def squeezed(text):
    return re.sub(r"\s", "", text)


def pages_of(data):
    return [squeezed(page.extract_text()) for page in PdfReader(BytesIO(data)).pages]


def compiled(source, **options):
    fonts = typst.Fonts(include_system_fonts=False)
    return typst.compile(source.encode(), font_paths=fonts, ignore_system_fonts=True, **options)


def styled(body):
    style = Path(pdf.__file__).with_name("style.typ").read_text(encoding="utf-8")
    return f'#let (title, paper, exam) = ("T", "a4", false)\n{style}\n{body}'


@pytest.fixture
def written(run, tmp_path):
    def contents(*arguments, name="out.pdf"):
        result = run("handout", *arguments, "--out", tmp_path / name)
        assert result.exit_code == 0, result.stderr
        return (tmp_path / name).read_bytes()

    return contents


@pytest.fixture
def roster(tmp_path):
    path = tmp_path / "roster.csv"
    path.write_text(
        "student,name\ns1,Ada Byron\ns2,Софья Ковалевская\ns3,Sophie Germain\n", "utf-8"
    )
    return path


def test_each_problem_is_on_one_page_with_its_figure_and_its_answers(written):
    data = written("hw3")
    pages = pages_of(data)
    for problem in load_set("hw3").nominal:
        [page] = [page for page in pages if squeezed(problem.title) in page]
        assert all(answer.id in page for answer in problem.answers)
    assert all(f"page{n}of{len(pages)}" in page for n, page in enumerate(pages, 1))
    assert "Everymember:A=0.035" in "".join(pages)  # a note of p2's figure
    assert "0.5008" not in "".join(pages)
    assert not any(page.images for page in PdfReader(BytesIO(data)).pages)


def test_solutions_take_about_a_page_a_problem(written):
    pages = pages_of(written("hw3", "--solutions"))
    assert "0.5008" in pages[0] and len(pages) <= 10


def test_users_text_prints_as_it_stands(written, problem_file, tmp_path):
    path = problem_file(rod(f"T{HOSTILE}", f"S{HOSTILE}", '$#panic("m")', f"A{HOSTILE}"))
    (tmp_path / "r.csv").write_text("student,name\ns1,N" + HOSTILE + "\n")
    text = "".join(pages_of(written(path, "--roster", tmp_path / "r.csv", "--solutions")))
    assert all(lead + squeezed(HOSTILE) in text for lead in "TSAN")
    assert text.count('$#panic("m")') > 1  # in the figure, and as a subscript in the working


@pytest.mark.parametrize(
    "node",
    [m.Name, m.Words, m.Operator, m.Amount, lambda text: m.Amount("1", text)],
    ids=["name", "words", "operator", "number", "unit"],
)
def test_no_text_becomes_mathematics(node):
    texts = [HOSTILE, f"N_{HOSTILE}", f"M({HOSTILE})", "pi", "$", "#", '"', "\\", "&", ";", "x′"]
    lines = [formula(m.Fraction(node(text), m.Name("z"))) for text in texts]
    text = "".join(pages_of(compiled(styled(f"#equations({', '.join(lines)})"))))
    assert text.count('#panic("x")$a$') == 3 and "pi" in text and "&" in text and ";" in text


def test_a_formula_keeps_its_structure():
    square = m.Raised(m.Amount("-3", "mm"), m.Amount("2"))
    ratio = m.Fraction(m.Row([m.Name("N_AB"), m.MINUS, square]), m.Radical(m.Name("EI")))
    assert formula(m.chain(m.Name("δ"), ratio, m.Amount("1.5×10⁻⁶", "in⁴"))) == (
        '$δ & = frac(N_"AB" - (-3 thin "mm")^(2), sqrt(E I)) & = 1.5×10^(-6) thin "in"^(4)$'
    )


LONG_SUM = m.joined([m.Amount(f"{n}.125", "kN") for n in range(100, 160)], m.PLUS)


@pytest.mark.parametrize(
    ("side", "breaks"),
    [
        (LONG_SUM, True),
        (m.Row([m.Amount("2"), m.Fenced(LONG_SUM)]), True),
        (m.Words(" ".join(["many words"] * 60)), True),
        (m.Radical(LONG_SUM), False),
    ],
)
def test_a_long_formula_stays_within_the_margins(side, breaks):
    source = styled(f"#equations({formula(m.chain(m.Name('F'), side))})")
    page = Image.open(BytesIO(compiled(source, format="png", ppi=50.8)))  # two dots to a mm
    _, top, right, bottom = ImageOps.invert(page.convert("L")).getbbox()
    assert right / 2 <= 210 - 18 + 1
    assert ((bottom - top) / 2 > 15) == breaks


def test_a_problem_taller_than_a_page_loses_nothing(written, problem_file):
    pages = pages_of(written(problem_file(rod(statement="A line.\n\n" * 90))))
    lines = [page.count("Aline.") for page in pages]
    assert sum(lines) == 90 and max(lines) < 60 and "p.u" in pages[-1]


def test_a_problem_that_does_not_fit_moves_whole(written, tmp_path):
    (tmp_path / "set.toml").write_text('format = 1\ntitle = "Two"')
    for name in "ab":
        (tmp_path / f"{name}.toml").write_text(rod(statement=f"Line {name}.\n\n" * 20))
    assert [page.count("Lineb.") for page in pages_of(written(tmp_path))] == [0, 20]


@pytest.mark.parametrize("at_once", [1, 50])
def test_each_copy_starts_on_a_new_sheet(written, problem_file, roster, monkeypatch, at_once):
    monkeypatch.setattr("hwcheck.reports.pdf.typesetter.PROBLEMS_AT_ONCE", at_once)
    pages = pages_of(written(problem_file(rod()), "--roster", roster))
    assert pages[1::2] == ["", ""] and all("page1of1" in page for page in pages[::2])
    assert "AdaByron" in pages[0] and "СофьяКовалевская" in pages[2] and "Germain" in pages[4]


def test_a_file_each_has_only_that_students_numbers(run, roster, tmp_path):
    out = tmp_path / "class"
    result = run("handout", "hw3", "--roster", roster, "--salt", "s", "--each", "pdf", "--out", out)
    assert result.exit_code == 0 and len(list(out.glob("*.pdf"))) == 3
    text = "".join(pages_of((out / "s3-handout.pdf").read_bytes()))
    assert "Germain" in text and "Byron" not in text
    for problem in load_set("hw3", "s").problem_keys("s3"):
        assert squeezed(problem.statement)[:70] in text


def test_a_folder_is_written_whole_and_keeps_other_files(run, problem_file, roster, tmp_path):
    out = tmp_path / "class"
    command = ["handout", problem_file(rod()), "--roster", roster, "--out", out, "--each", "html"]
    run(*command)
    run(*command, "--solutions")
    run(*command, "--student", "s2")
    before = {path.name: path.read_bytes() for path in out.glob("*.html")}
    assert len(before) == 6 and b"Ada Byron" in before["s1-handout.html"]
    problem_file(rod(title="New") + 'figure.image = "gone.png"')
    assert run(*command).exit_code == 2
    assert {path.name: path.read_bytes() for path in out.glob("*.html")} == before


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--each", "pdf", "--no-roster", "--out", "class"], "needs --roster"),
        (["--each", "pdf", "--out", "class.pdf"], "names a folder"),
        (["--out", "."], "is a folder"),
        (["--exam", "--solutions", "--out", "x.pdf"], "leaves the answers blank"),
    ],
)
def test_options_that_do_not_go_together(run, roster, monkeypatch, options, cause):
    monkeypatch.chdir(roster.parent)
    result = run("handout", "hw3", "--roster", roster, *options)
    assert result.exit_code == 2 and cause in " ".join(result.stderr.split())


def test_an_exam_has_a_page_for_each_problem(written):
    problems = load_set("hw3").nominal
    pages = pages_of(written("hw3", "--exam", "--paper", "a4"))
    assert [sum(squeezed(one.title) in page for one in problems) for page in pages].count(1) == 7
    assert "".join(pages).count("Yourworking") == 7
    boxes = written("hw3", "--exam", name="x.html").count(b'<span class="box')
    assert boxes == sum(len(problem.answers) for problem in problems)


def test_the_source_compiles_on_its_own_and_can_be_edited(written, problem_file, tmp_path):
    (tmp_path / "rod.svg").write_text(SQUARE.format('<text y="20" font-family="Arial">Mine</text>'))
    path = problem_file(rod() + 'figure.image = "rod.svg"')
    source = written(path, "--solutions", name="out.typ").decode()
    (tmp_path / "rod.svg").unlink()
    [page] = pages_of(compiled(source.replace("Pulled with", "Tugged with")))
    assert "Tuggedwith7kN" in page and "Mine" in page and "3.5mm" in page
    assert "#import" not in source


def test_an_authors_picture(run, written, problem_file, tmp_path):
    path = problem_file(rod() + 'figure.image = "rod.png"')
    (tmp_path / "rod.png").write_bytes(compiled("x", format="png", ppi=10))
    assert len(PdfReader(BytesIO(written(path))).pages[0].images) == 1
    (tmp_path / "rod.png").write_bytes(b"GIF89a, but only its start")
    result = run("handout", path, "--out", tmp_path / "bad.pdf")
    assert result.exit_code == 2 and "rod.pngcannotberead" in squeezed(result.stderr)


def test_figures_and_formulas_have_alt_text(written, problem_file):
    def alt_texts(node):
        node = node.get_object()
        if isinstance(node, list):
            return [alt for kid in node for alt in alt_texts(kid)]
        if isinstance(node, dict):
            return [node.get("/Alt", ""), *(alt_texts(node["/K"]) if "/K" in node else [])]
        return []

    data = written(problem_file(rod() + 'figure.alt = "A rod under {P}"'), "--solutions")
    alts = alt_texts(PdfReader(BytesIO(data)).root_object["/StructTreeRoot"])
    assert "A rod under 7 kN" in alts and any("= 3.5 mm" in alt for alt in alts)


def test_a_letter_that_no_font_has_is_named(run, problem_file, tmp_path):
    unassigned = "\U00050000"
    result = run("handout", problem_file(rod(f"Żółć {unassigned}")), "--out", tmp_path / "x.pdf")
    assert result.exit_code == 0 and f"has {unassigned}, so" in " ".join(result.stderr.split())


def test_without_the_extra_it_says_how_to_install_it(run, monkeypatch, tmp_path):
    def missing(package):
        raise metadata.PackageNotFoundError(package)

    monkeypatch.setattr(metadata, "version", missing)
    result = run("handout", "columns", "--out", tmp_path / "x.PDF")
    assert result.exit_code == 2 and 'pip install ".[pdf]"' in " ".join(result.stderr.split())
    assert run("handout", "columns", "--out", tmp_path / "x.typ").exit_code == 0


def test_typst_reads_a_string_back_as_it_was():
    assert typst.Compiler().eval(string(HOSTILE)) == json.dumps(HOSTILE)
