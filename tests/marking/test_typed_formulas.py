"""What students type on the set in tests/data/typing. The verdicts are model-labelled."""

import csv
import json
import random
import re
from pathlib import Path

import pytest

from hwcheck.grading.grader import Grader
from hwcheck.problems.keys.pack import pack_bytes, read_pack
from hwcheck.problems.problem_set import load_set

DATA = Path(__file__).parents[1] / "data"
ROWS = [
    (row["id"], row["typed"], row["verdict"].split("|"))
    for name in ("answers.tsv", "more_answers.tsv")
    for row in csv.DictReader(
        (DATA / "typing" / name).read_text(encoding="utf-8").splitlines(),
        delimiter="\t",
        quoting=csv.QUOTE_NONE,
    )
]


@pytest.fixture(scope="module")
def key():
    return load_set(DATA / "typing/set").key()


@pytest.fixture(scope="module")
def markers(key):
    return Grader(key).markers


@pytest.fixture(scope="module")
def packed(key, tmp_path_factory):
    found = {}
    for feedback in ("hints", "format"):
        path = tmp_path_factory.mktemp("packs") / "p.pack"
        path.write_bytes(pack_bytes(key, feedback))
        found[feedback] = Grader(read_pack(path)).markers
    return found


@pytest.mark.parametrize(("id", "typed", "verdicts"), ROWS, ids=lambda item: str(item)[:40])
def test_each_row_gets_its_verdict_from_the_set_and_its_packs(markers, packed, id, typed, verdicts):
    marked = markers[id].mark(typed)
    assert marked.verdict in verdicts, marked.message
    assert packed["hints"][id].mark(typed) == marked
    if marked.verdict == "correct":
        assert packed["format"][id].mark(typed).verdict == "unchecked"


def test_the_echo_of_a_formula_reads_back_the_same(markers):
    for id, typed, _ in ROWS:
        marked = markers[id].mark(typed)
        if markers[id].answer.symbolic and marked.verdict in ("correct", "wrong_sign"):
            echo = re.search(r"Read as (.*?)\.(?: Not marked|$)", marked.message)[1]
            assert markers[id].mark(echo).verdict == marked.verdict, (typed, echo)


@pytest.mark.parametrize(
    ("id", "typed", "said"),
    [
        ("short.M", "53.3*x**3 - 3.33*macaulay(x-2, 4)", "Read as 53.3x³ − 3.33⟨x−2⟩⁴."),
        ("short.M", "47.4x - 5x^2", "first leaves the key between x = 9.5 m and x = 10 m."),
        ("pt.M", "P(1-a/L)x - 2P<x-a>", "first leaves the key between x = a and x = L."),
        ("pt.M", "Px - P<x-a>", "already leaves the key between x = 0 and x = a."),
        ("udl.Mmax", "wL^2/8 at x = L/2", "Not marked: 'at x = L/2'."),
    ],
)
def test_feedback(markers, id, typed, said):
    assert said in markers[id].mark(typed).message


def test_advice_can_be_followed(markers):
    message = markers["f.root"].mark("P cos(30)").message
    advice = re.search(r"write (.*) or (.*?)\. Write", message).groups()
    assert [markers["f.root"].mark(f"P cos({angle})").verdict for angle in advice] == [
        "correct"
    ] * 2
    for marker in markers.values():
        example = marker.mark("?").message.partition("Write it like: ")[2]
        assert marker.mark(example).verdict != "unreadable", example


PAIRS = {  # a right answer, and wrong ones
    "hw10-1.R_A": ("20P/27", ["2P/3", "P", "0.75P", "R_B = P/2"]),
    "hw10-2.x_max": ("0.553L", ["L/2", "x = 0.6L"]),
    "g.own": ("(P+W/2)L/AE", ["PL/AE"]),
    "short.M": ("47.4x - 5x^2 + 52.6<x-9.5>", ["47.4x - 5x^2", "50x"]),
    "f.thp": ("atan(2τxy/(σx-σy))/2", ["τxy/σx"]),
    "n.sig": ("150 MPa", ["200 MPa", "σ = 20 ksi", "153 MPa"]),
    "n.R": ("12.5 kN", ["-12.5 kN", "12.5 kN down", "7 kN"]),
    "n.FS": ("2.49", ["3", "1.25", "FS = 2"]),
    "hw5-2.x_max": ("2.45 m", ["3 m", "x = 1.5 m"]),
}
JOINS = [
    *(f"{{}}{join}{{}}" for join in [" ", ", ", "; ", ": ", " = ", "=", " ≈ ", " ~ ", "\n", " | "]),
    *(
        f"{{}} {word} {{}}"
        for word in [
            "or",
            "and",
            "at",
            "@",
            "for",
            "from",
            "if",
            "else",
            "when",
            "then",
            "but",
            "is",
            "to",
        ]
    ),
    *(
        f"{{}} {word} {{}}"
        for word in [
            "with",
            "where",
            "not",
            "maybe",
            "on",
            "in",
            "vs",
            "&",
            "→",
            "=>",
            "±",
            "!=",
            "<",
            "≥",
            "ans",
        ]
    ),
    *("{} ({})", "{} [{}]", "{} (or {})", "{} (= {})", "({}) {}", "{}, y = {}", "y = {} = {}"),
    *("y = {} y = {}", "{} at y = {}", "{} (at {})", "{}, otherwise {}", "max: {}; min: {}"),
    *(r"{} \quad {}", r"{} \text{{ or }} {}", r"{} \\ {}", "{} # {}", "{} % {}", "{}? {}"),
]


@pytest.mark.parametrize("id", PAIRS)
def test_no_way_of_joining_a_wrong_answer_to_the_right_one_is_paid(markers, id):
    right, wrongs = PAIRS[id]
    assert markers[id].mark(right).verdict == "correct"
    for wrong in wrongs:
        alone = markers[id].mark(wrong).score  # a wrong sign earns half
        joined = [join.format(*two) for join in JOINS for two in ((right, wrong), (wrong, right))]
        assert [typed for typed in joined if markers[id].mark(typed).score > alone] == []


PIECES = [
    *"PLax0123.,;:+-*/^()<>[]{}=|&@√θ_ '°⟨⟩〖〗≤²\\$",
    *["sqrt", "cos", "max(", "1e308", "pi", "^-", " down", " at ", " for ", " if ", " else "],
    *[r"\frac", r"\left", r"\sqrt[", r"\begin{cases}", r"\SI{", " kN", " m", "Piecewise(", "EI"],
    *["x<a", " where b = ", " otherwise", "(up positive)", " from ", " to ", "IF(", "root(", "0"],
]


def test_no_text_crashes_or_hangs_the_reader(markers):
    rng = random.Random(9)
    ids = ["pt.M", "short.M", "f.thp", "hw9-5.v", "n.sig", "n.FS", "n.mixed"]
    texts = ["".join(rng.choices(PIECES, k=rng.randint(1, 12))) for _ in range(2500)]
    for _, typed, _ in rng.choices(ROWS, k=1000):
        start = rng.randrange(len(typed))
        texts.append(typed[:start] + rng.choice(PIECES) + typed[start + rng.randint(0, 3) :])
    for typed in texts:
        assert markers[rng.choice(ids)].mark(typed).message, typed
    for piece in [*PIECES, "x+", "a/L ", "(x+1)", "1x+", "a b ", "x=", "x/2x+", "1.1x^2<x-a>+"]:
        for id, length in (("short.M", 300), ("pt.M", 1990), ("n.sig", 490)):
            assert not markers[id].mark(piece * (length // len(piece)) + "x").score


@pytest.mark.parametrize(
    "quoted", [r'"\tau = 16T/\pi d^3"', r'"\\frac{16T}{\\pi d^3}"', r"'\frac{16T}{\pi d^3}'"]
)
def test_latex_survives_a_sheets_quotes(run, tmp_path, quoted):
    sheet = tmp_path / "sheet.toml"
    sheet.write_text(f"[f]\ntau = {quoted}\n")
    printed = run("check", DATA / "typing/set/f.toml", sheet, "--format", "json").stdout
    assert json.loads(printed)["answers"][0]["verdict"] == "correct"


@pytest.mark.parametrize(
    ("id", "typed", "verdict"),
    [
        ("hw10-1.R_A", r"\frac{20P}{27}", "correct"),
        ("hw10-1.R_A", "2P/3", "incorrect"),
        ("hw10-1.M_A", "-4PL/27", "wrong_sign"),
        ("hw10-2.v", "w0/EI(0.00833x^5/L - 0.0417x^4 + 0.0667Lx^3 - 0.0333L^2x^2)", "correct"),
        ("hw10-2.v", "w0/EI(-0.0417x^4 + 0.0667Lx^3 - 0.0333L^2x^2)", "incorrect"),
        ("hw10-5.R_C", "18.75 lb", "correct"),
    ],
)
def test_a_stored_pack_of_format_1_marks_formulas(check, id, typed, verdict):
    assert check(DATA / "deflection_format_1.pack", {id: typed})[id]["verdict"] == verdict


def test_a_stored_pack_keeps_the_case_of_its_key(check):
    pack = DATA / "gap_format_1.pack"  # the gap is open at some of its samples
    verdicts = [check(pack, {"gap.R": typed})["gap.R"]["verdict"] for typed in ("P - ks", "0.1P")]
    assert verdicts == ["correct", "incorrect"]
