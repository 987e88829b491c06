import io
import json
import re
import zipfile
from pathlib import Path

import pytest
import tomli

CLEAN = (Path(__file__).parents[1] / "data/hw3_printed_key.toml").read_text()
TYPESET = CLEAN.replace("in^2", "in²").replace("-0.501 mm", "–501 µm")
AS_JSON = json.dumps(tomli.loads(CLEAN), indent=2)
FORMS = {
    **{name: TYPESET.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")},
    "utf-32": TYPESET.encode("utf-32"),
    "cp1252": TYPESET.encode("cp1252"),
    "cp1251": ("# Домашнее задание номер три\n" + CLEAN).encode("cp1251"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no quotes": CLEAN.replace('"', ""),
    "single quotes": CLEAN.replace('"', "'"),
    "curly quotes": re.sub(r'"(.*)"', r"“\1”", CLEAN),
    "no closing quotes": CLEAN.replace('"\n', "\n"),
    "no opening quotes": CLEAN.replace('= "', "= "),
    "doubled quotes": CLEAN.replace('"', '""'),
    "unit outside the quotes": re.sub(r'(\d) (.*)"', r'\1" \2', CLEAN),
    "triple quotes": re.sub(r'"(.*)"', r'"""\n\1\n"""', CLEAN),
    "title line": "Homework 3, my answers\n\n" + CLEAN,
    "other case": re.sub(r"(?m)^[^=\n]*", lambda match: match[0].swapcase(), CLEAN),
    "spaces": CLEAN.replace("[", "  [ ").replace(" = ", "\t=\u00a0"),
    "colons": CLEAN.replace(" =", ":"),
    "comments": CLEAN.replace('"\n', '" # checked = "twice"\n'),
    "half headers": CLEAN.replace("]", ""),
    "bare headers": re.sub(r"[\[\]]", "", CLEAN),
    "inch mark": CLEAN.replace("0.740 in", '0.740"'),
    "inline table": 'p6 = { F = "532 lb" }\n' + CLEAN.replace('[p6]\nF = "532 lb"', ""),
    "dotted key": CLEAN.replace("[p6]\n", "p6."),
    "same answer twice": CLEAN + 'delta_E = "2.160 mm"\ndelta_E = ""\n',
    "words after headers": CLEAN.replace("]", "] - a problem"),
    "other headers": CLEAN.replace("[p", "[Problem "),
    "a remark": CLEAN.replace("[p4]", "d is the diameter\n[p4]"),
    "before the quotes": re.sub(r'"(.*)"', r'\1""', CLEAN),
    "direction after the quotes": CLEAN.replace('kip"', 'kip" (C)'),
    "through a spreadsheet": re.sub(r'(.*)"(.*)"', r'"\1""\2""",,', CLEAN),
    **{n: re.sub(r'"([-\d].*)"', r"“\1”", CLEAN).encode(n) for n in ("gbk", "cp932", "mac_roman")},
    "json with single quotes": repr(tomli.loads(CLEAN)),
    "json with curly quotes": re.sub('"(.*?)"', r"“\1”", json.dumps(tomli.loads(CLEAN))),
    "json with no quotes": AS_JSON.replace('"', ""),
    "json": AS_JSON,
    "json on one line": json.dumps(tomli.loads(CLEAN)),
    "json with stray commas": AS_JSON.replace('"\n', '",\n'),
}


@pytest.fixture
def check_sheet(run, tmp_path):
    def record(content):
        path = tmp_path / "answers.toml.txt"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return json.loads(run("check", "hw3", path, "--format", "json").stdout)

    return record


@pytest.mark.parametrize("form", FORMS)
def test_a_sheet_scores_the_same_however_it_was_saved(check_sheet, form):
    record = check_sheet(FORMS[form])
    assert (record["student"], record["score"]) == ("s1001", 70)


@pytest.mark.parametrize(
    "line", ["F 532 lb", 'F = "532 lb" "x', "F = [532, 5]", "F = {", "F = = lb"]
)
def test_one_bad_line_costs_one_answer_and_is_located(check_sheet, line):
    record = check_sheet(CLEAN.replace('F = "532 lb"', line))
    (wrong,) = (answer for answer in record["answers"] if answer["verdict"] != "correct")
    number = CLEAN.splitlines().index('F = "532 lb"') + 1
    assert (wrong["id"], wrong["verdict"], wrong["line"]) == ("p6.F", "unreadable", number)
    assert f"Line {number}" in wrong["message"]


@pytest.mark.parametrize(
    "text", ["[p6]\nF = 532 lb\nf = 500 lb", '{"p6": {"F": "532 lb", "F": "500 lb"}}']
)
def test_two_different_values_are_unreadable(check_sheet, text):
    assert check_sheet(text)["answers"][-2]["verdict"] == "unreadable"


@pytest.mark.parametrize("text", ["student = 007\np6.F = 532.0", '{"student":"007","p6.F":532.0}'])
def test_bare_numbers_keep_their_digits(check_sheet, text):
    record = check_sheet(text)
    assert (record["student"], record["score"]) == ("007", 5)
    assert record["answers"][-2]["submitted"] == "532.0"


def test_an_unknown_id_gets_its_nearest_match(check_sheet):
    record = check_sheet(CLEAN.replace("sigma_al", "sigma_alu"))
    assert record["score"] == 68
    assert "Did you mean 'p5.sigma_al'" in record["notes"][0]


def word_file():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("word/document.xml", "<w/>")
    return data.getvalue()


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("PDF", b"%PDF-1.7\n"),
        ("photo", b"\xff\xd8\xff\xe0\0\x10JFIF"),
        ("photo", b"\0\0\0\x18ftypheic"),
        ("Word", word_file()),
        ("RTF", b"{\\rtf1\\ansi"),
        ("1 MB", b"#" * 1_100_000),
        ("empty", b""),
        ("format 2", b"format = 2"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_what_is_no_sheet_is_named(check_sheet, name, data):
    record = check_sheet(data)
    assert (record["status"], record["score"]) == ("unreadable", None)
    assert name in record["notes"][0]
