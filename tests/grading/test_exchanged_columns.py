"""Two columns of one kind of unit have changed places, and belong to different problems."""

import json
from pathlib import Path

import pytest
import tomli

PRINTED = tomli.loads((Path(__file__).parents[1] / "data/hw3_printed_key.toml").read_text())
RIGHT = {
    f"{problem}.{name}": text
    for problem, answers in PRINTED.items()
    if isinstance(answers, dict)
    for name, text in answers.items()
}
ONE, OTHER = "p4.delta", "p5.delta_T"


@pytest.mark.parametrize(("who_is_right", "is_exchanged"), [(8, 1), (1, 1), (1, 0), (0, 0)])
def test_exchanged_columns_are_held(run, tmp_path, who_is_right, is_exchanged):
    header = [{ONE: OTHER, OTHER: ONE}.get(id, id) if is_exchanged else id for id in RIGHT]
    lines = [",".join(["student", *header])]
    for n in range(8):
        wrong = {OTHER: f"{7 + n} in"} | ({} if n < who_is_right else {ONE: f"{17 + n} mm"})
        lines.append(",".join([f"s{n}", *(RIGHT | wrong).values()]))
    (tmp_path / "class.csv").write_text("\n".join(lines))
    shown = run("grade", "hw3", tmp_path / "class.csv", "--out", tmp_path / "out").output
    students = json.loads((tmp_path / "out/results.json").read_text())["students"]
    assert sum(bool(student["held"]) for student in students) == 8 * is_exchanged
    assert (f"The column of {ONE}" in " ".join(shown.split())) == is_exchanged
