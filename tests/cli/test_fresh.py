import re

import pytest

from hwcheck.problems.keys.fresh_numbers import FreshNumbers
from hwcheck.problems.problem_set import load_set

DOUBLE = """
kind = "formula"
statement = "Double {a}."
given.a = { value = "1 m", choices = CHOICES }
given.b = "7 m"
answers.x = { value = "2 * a", unit = "m" }
"""
OFFER = "Show the worked solution"


@pytest.fixture
def double(problem_file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(*lengths, more=""):
        return problem_file(DOUBLE.replace("CHOICES", str([f"{n} m" for n in lengths])) + more)

    return write


def doubled(output):
    return [float(n) for n in re.findall(r"Double ([\d.]+) m", output)]


def test_each_go_is_new_and_never_has_the_numbers_to_hand_in(run, double, tmp_path):
    path, own = double(1, 2, 3, 4), ["--salt", "pepper", "--student", "s2"]
    (handed_in,) = doubled(run("show", path, *own).stdout)
    goes = doubled(run("practice", path, "--fresh", *own, input="\ny\n" * 9).stdout)
    assert handed_in != 1 and len(goes) == 10 and goes[0] != goes[1]
    assert set(goes) == {2, 3, 4} - {handed_in}
    assert [one.name for one in tmp_path.iterdir()] == ["p.toml"]


def test_a_go_is_marked_and_worked_with_its_own_numbers(run, double, tmp_path):
    sheet = tmp_path / "p-answers.toml"
    sheet.write_text('[p]\nx = "2 m"\n')
    output = run("practice", double(1, 3), "--fresh", input="2 m\nhelp\n6 m\ny\nn\n").stdout
    assert re.search(r"✗ x +2 m.*✓ x +6 m.*Show the worked.*= 6 m", output, re.DOTALL)
    assert sheet.read_text() == '[p]\nx = "2 m"\n'


def test_there_is_no_solution_without_an_attempt(run, double):
    assert OFFER not in run("practice", double(1, 3), "--fresh", input="what\n\nn\n").stdout


def test_the_tutor_works(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    output = run("practice", "hw3", "p1", "--fresh", input="77 mm\nhelp\n77 mm\n").stdout
    assert "✗ delta_AB" in output


@pytest.mark.parametrize(
    ("lengths", "answer"),
    [
        ((1, 3), 'answers.y = { value = "3 * b", unit = "m" }'),
        ((1, 3), 'answers.y = { value = "3 * b", in_terms_of = ["b"] }'),
        ((1, 1.001), ""),
    ],
)
def test_a_solution_that_holds_an_answer_to_hand_in_is_withheld(run, double, lengths, answer):
    path = double(*lengths, more=answer)
    output = run("practice", path, "--fresh", input="9 m\n\n\ny\ny\n").stdout
    assert "would give away" in " ".join(output.split()) and OFFER not in output


def test_numbers_whose_answer_would_pass_for_the_real_one_are_passed_over(double):
    (nominal,) = load_set(double(1, 1.001, 1.002, 5)).nominal
    for _ in range(5):
        fresh = FreshNumbers(nominal, nominal).draw()
        assert (fresh.key.answers[0].value, fresh.shared) == (10, [])


def test_a_problem_with_no_other_numbers_says_so(run, double):
    output = run("practice", double(1), "--fresh").stdout
    assert "no numbers but those that you hand in" in output and not doubled(output)


def test_refusals_name_their_cause(run, double, problem_file):
    def refusal(*arguments):
        result = run("practice", *arguments, "--fresh")
        assert result.exit_code == 2
        return result.stderr

    run("pack", double(1, 2), "--out", "s.pack")
    assert "s.pack is a student's pack" in refusal("s.pack")
    assert "--student" in refusal(double(1, 2), "--salt", "pepper")
    assert "no ranges" in refusal(problem_file('kind = "formula"\nanswers.x.value = "2"'))
