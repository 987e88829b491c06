"""A made-up class with its own numbers, graded with one slip of the instructor's or with none."""

import csv
import json
import random
import re
import shutil
from pathlib import Path

from click.testing import CliRunner

from hwcheck.cli import main
from hwcheck.problems.problem_set import load_set

SALT = "pepper"
# The key of a range that is edited, and by how many of its steps.
EDITS = {
    "wider range": ("to", 3),
    "narrower range": ("to", -2),
    "lower end": ("from", 1),
    "doubled step": ("step", 1),
}
SLIPS = ("no salt", "other salt", "no roster", *EDITS, "lost id", "swap")
# The share of answers that are right.
STRONG, WEAK = 0.85, 0.4
RANGE = re.compile(
    r'from = "(?P<from>[\d.]+)[^"]*", to = "(?P<to>[\d.]+)[^"]*", step = "(?P<step>[\d.]+)'
)


def typed_answers(key, skill, rng):
    """{id: (text, points earned)}. Wrong ones are known mistakes, plain factors and noise."""
    typed = {}
    for problem in key.problems:
        for answer in problem.answers:
            value, is_right = answer.value * rng.uniform(0.999, 1.001), rng.random() < skill
            if not is_right:
                mistakes = [way.target.value for way in problem.mistakes(answer.name)]
                plain = [answer.value * factor for factor in (2, 0.5, 4, 1000, -1)]
                noise = [answer.value * 10 ** (rng.choice([-1, 1]) * rng.uniform(0.05, 0.7))]
                value = rng.choice(rng.choice([mistakes or noise, plain, noise, noise]))
            text = f"{value:.{rng.randint(3, 4)}g} {answer.unit_text}"
            typed[answer.id] = text, answer.points * is_right
    return typed


def edit_a_range(folder, part, steps, rng):
    """Add some steps to an end of one range, or to its step."""
    paths = [path for path in sorted(folder.glob("*.toml")) if RANGE.search(path.read_text())]
    path = rng.choice(paths)
    text = path.read_text()
    found = rng.choice(list(RANGE.finditer(text)))
    number = float(found[part]) + steps * float(found["step"])
    path.write_text(f"{text[: found.start(part)]}{number:g}{text[found.end(part) :]}")


def hand_in(folder, work, as_table, slip, rng):
    ids = list(next(iter(work.values())))
    if not as_table:
        (folder / "in").mkdir()
        for student, typed in work.items():
            lines = [f'student = "{student}"', *(f'{id} = "{typed[id][0]}"' for id in ids)]
            (folder / "in" / f"{student}.toml").write_text("\n".join(lines))
        return folder / "in"
    header, index = list(ids), rng.randrange(len(ids) - 1)
    if slip == "lost id":
        header[index] = "Your result"
    if slip == "swap":
        header[index : index + 2] = header[index + 1], header[index]
    with (folder / "in.csv").open("w", newline="") as file:
        rows = [[student, *(typed[id][0] for id in ids)] for student, typed in work.items()]
        csv.writer(file).writerows([["student", *header], *rows])
    return folder / "in.csv"


class SimulatedClass:
    def __init__(self, source, size, skill, seed):
        self.source, self.rng = Path(source), random.Random(seed)
        problem_set = load_set(source, SALT)
        self.max_score = problem_set.key().max_score
        # Numbers are drawn by the LMS's id, and students write their login.
        self.ids = {f"s{seed}x{n}": str(1000 * seed + 10_000 + n) for n in range(size)}
        self.work = {
            login: typed_answers(problem_set.key(id), skill, self.rng)
            for login, id in self.ids.items()
        }

    def graded(self, folder, as_table, slip=None):
        """How many are held, and how many get less in the gradebook than they earned."""
        shutil.copytree(self.source, folder / "set")
        if slip in EDITS:
            edit_a_range(folder / "set", *EDITS[slip], self.rng)
        export = folder / "export.csv"
        rows = [f'"Student, {login}",{id},{login},A,' for login, id in self.ids.items()]
        top = ["Student,ID,SIS Login ID,Section,HW (1)", f"Points Possible,,,,{self.max_score:g}"]
        export.write_text("\n".join(top + rows) + "\n")
        options = ["--gradebook", export, "--column", "HW", "--out", folder / "out"]
        options += ["--roster", export] * (slip != "no roster")
        options += ["--salt", "salt" if slip == "other salt" else SALT] * (slip != "no salt")
        sent = hand_in(folder, self.work, as_table, slip, self.rng)
        arguments = map(str, ["grade", folder / "set", sent, *options])
        result = CliRunner().invoke(main, list(arguments), catch_exceptions=False)
        assert result.exit_code in (0, 1), result.output
        students = json.loads((folder / "out/results.json").read_text())["students"]
        cells = {row[2]: row[4] for row in csv.reader((folder / "out/gradebook.csv").open())}
        wronged = sum(
            bool(cells[login]) and float(cells[login]) < sum(p for _, p in typed.values()) - 0.01
            for login, typed in self.work.items()
        )
        return sum(bool(student["held"]) for student in students), wronged
