import random
import runpy
from pathlib import Path

from hwcheck.grading import cores
from hwcheck.grading.set_grader import SetGrader
from hwcheck.problems.problem_set import load_set
from hwcheck.submissions.sheet import read_sheet

sheet = runpy.run_path(Path(__file__).parents[2] / "benchmarks/sample_class.py")["sheet"]


class Counting(SetGrader):
    """Counts what this process grades."""

    count = 0

    def grade(self, *job):
        self.count += 1
        return super().grade(*job)


def test_other_processes_give_the_same_results_in_the_same_order(monkeypatch):
    problem_set, rng = load_set("columns", "pepper"), random.Random(1)
    texts = [sheet(f"s{n}", problem_set.key(f"s{n}"), rng) for n in range(80)]
    jobs = [(read_sheet(text.encode(), "sheet"), None) for text in texts]
    alone = list(cores.grade_all(SetGrader(problem_set), jobs, 1))
    monkeypatch.setattr(cores, "SECONDS_ALONE", -1)
    grader = Counting(load_set("columns", "pepper"))
    assert list(cores.grade_all(grader, jobs, 2)) == alone
    assert grader.count < len(jobs)


def test_students_are_alike_if_they_share_the_key_with_a_formula():
    problem_set = load_set("deflection", "pepper")
    (nominal,) = (key for key in problem_set.nominal if key.id == "hw9-5")
    students = [f"s{n}" for n in range(25)]
    pairs = {
        (problem_set.likeness(student), problem_set.variant(nominal, student).fingerprint)
        for student in students
    }
    assert len(dict(pairs)) == len({key for _, key in pairs}) == len(pairs) < len(students)
