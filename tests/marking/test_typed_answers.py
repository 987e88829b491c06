import csv
from pathlib import Path

import pytest

DATA = Path(__file__).parents[1] / "data"
ROWS = [
    row
    for name in ("typed_answers.tsv", "more_typed_answers.tsv")
    for row in csv.DictReader(
        (DATA / name).read_text(encoding="utf-8").splitlines(),
        delimiter="\t",
        quoting=csv.QUOTE_NONE,
    )
]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['key']}: {row['typed']}")
def test_each_spelling_gets_its_verdict(check, problem_file, row):
    keys = [f'value = "{row["key"]}"', f'unit = "{row["unit"]}"', row["settings"]]
    path = problem_file(f'kind = "formula"\nanswers.x = {{ {", ".join(filter(None, keys))} }}')
    answer = check(path, {"p.x": row["typed"]})["p.x"]
    assert answer["verdict"] == row["verdict"], answer["message"]
    if row["verdict"] == "unreadable":
        assert "like" in answer["message"] or "Use" in answer["message"]
