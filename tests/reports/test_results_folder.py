"""A folder of results or packs holds one whole run, whatever stops the command."""

import errno
import json
import os
import random
import shutil
import sys
import zlib
from bisect import bisect_left
from pathlib import Path

import openpyxl
import pytest

from hwcheck.errors import HwcheckError
from hwcheck.reports.folders import earlier_runs
from hwcheck.reports.folders.pack_folder import pack_folder
from hwcheck.reports.folders.results_folder import WORKBOOK, results_folder

FULL = (Path(__file__).parents[1] / "data/hw3_printed_key.toml").read_text().partition("\n")[2]
HALF = FULL.partition("[p4]")[0] + '[p4]\ndelta = "0.058 mm"\n[p5]\nN = "1070"\n'  # 35 of 70
OUT = Path("out")
KILLED = 99


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def contents(folder=OUT):
    paths = [path for path in folder.rglob("*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def visible():
    return {name: data for name, data in contents().items() if "unfinished" not in name}


def hand_in(**sheets):
    shutil.rmtree("in", ignore_errors=True)
    Path("in").mkdir()
    for student, text in sheets.items():
        Path(f"in/{student}.toml").write_text(text)


@pytest.fixture
def grade(run):
    def said(path="in", out=OUT, status=0):
        result = run("grade", "hw3", path, "--out", out)
        assert result.exit_code == status, result.output
        return " ".join(result.output.split())

    return said


def write_run(scores, set_name="hw3"):
    """A small run, without the grading. Returns its notices."""
    lines = [
        json.dumps(
            {"student": who, "status": "graded" if score else "held", "score": score, "answers": []}
        )
        for who, score in scores.items()
    ]
    record = f'{{"format": 1, "set": "{set_name}", "students": [\n' + ",\n".join(lines) + "\n]}\n"
    with results_folder(OUT) as folder:
        for who, score in scores.items():
            folder.write_bytes(f"feedback/{who}.txt", f"{score}".encode())
        folder.write_bytes("grades.csv", f"student\n{list(scores.values())}\n".encode())
        folder.write_bytes("results.json", record.encode())
    return " ".join(folder.notices)


def only_open():
    with pytest.raises(ZeroDivisionError), results_folder(OUT):
        raise ZeroDivisionError


def killed_at(moment, action):
    """Run `action` in a child that dies before its nth change to a file. True if it died."""
    if child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert status in (0, KILLED)
        return status == KILLED

    def count(event, arguments):
        nonlocal moment
        writes = event == "open" and arguments[2] & os.O_CREAT
        if writes or event in ("os.rename", "os.remove", "os.mkdir", "os.rmdir"):
            if moment == 0:
                os._exit(KILLED)
            moment -= 1

    try:
        sys.dont_write_bytecode = True
        sys.addaudithook(count)
        action()
        os._exit(0)
    finally:
        os._exit(1)


def put_back(saved):
    shutil.rmtree(OUT)
    shutil.copytree(saved, OUT)


needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="kills a forked child")


@needs_fork
def test_a_kill_at_50_moments_of_a_regrade(grade, capsys):
    hand_in(a=FULL, b=FULL, c=HALF, d=FULL, f=FULL, g=HALF)
    grade()
    (OUT / "feedback/b.txt").write_text("edited")
    (OUT / "notes.md").write_text("mine")
    shutil.copytree(OUT, "saved")
    before = contents()
    hand_in(a=HALF, b=HALF, c=FULL, e=FULL, f=FULL, g=HALF)
    grade()
    after = contents()

    def finishes(moment):
        put_back("saved")
        return not killed_at(moment, grade)

    restored = 0
    for moment in random.Random(1).sample(range(bisect_left(range(128), True, key=finishes)), 50):
        assert not finishes(moment)
        was_whole = visible() in (before, after)
        only_open()
        said = capsys.readouterr().err
        assert contents() in (before, after), moment
        assert was_whole or "is restored" in said, moment
        restored += not was_whole
    assert restored > 10


@needs_fork
@pytest.mark.parametrize("has_a_run", [False, True])
def test_a_restore_can_itself_be_killed(has_a_run):
    OUT.mkdir()
    if has_a_run:
        write_run({"a": 1, "b": 1})
    (OUT / "grades.csv").write_text("mine")
    shutil.copytree(OUT, "saved")
    before = contents()
    write_run({"a": 2, "c": 2})
    after = contents()
    chance = random.Random(2)
    for moment in range(100):
        put_back("saved")
        if not killed_at(moment, lambda: write_run({"a": 2, "c": 2})):
            break
        killed_at(chance.randrange(20), only_open)
        only_open()
        assert contents() in (before, after), moment


def fail_at(monkeypatch, name, error):
    replace = os.replace

    def failing(source, target):
        if name in (Path(source), Path(target)):
            raise error(source, target)
        replace(source, target)

    monkeypatch.setattr(os, "replace", failing)


def test_a_file_open_in_excel_is_named_and_nothing_changes(monkeypatch):
    write_run({"a": 1})
    before = contents()
    fail_at(
        monkeypatch,
        OUT / "grades.csv",
        lambda source, target: PermissionError(errno.EACCES, "denied", source, None, target),
    )
    with pytest.raises(HwcheckError, match=r"grades\.csv cannot be replaced.* close it"):
        write_run({"a": 2})
    assert contents() == before


def test_ctrl_c_at_the_last_step_changes_nothing(monkeypatch):
    write_run({"a": 1})
    before = contents()
    fail_at(monkeypatch, OUT / "earlier/1", KeyboardInterrupt)
    with pytest.raises(KeyboardInterrupt):
        write_run({"b": 2})
    assert contents() == before


@needs_fork
def test_an_edit_made_after_a_kill_is_kept(monkeypatch):
    write_run({"a": 1})
    before = contents()

    def die_at_the_last_step():
        fail_at(monkeypatch, OUT / "earlier/1", lambda *_: os._exit(KILLED))
        write_run({"a": 2})

    assert killed_at(-1, die_at_the_last_step)
    (OUT / "grades.csv").write_text("edited")
    only_open()
    assert contents() == {**before, "grades (kept 1).csv": b"edited"}


def test_a_second_run_is_told_and_a_failed_first_run_leaves_no_folder(grade):
    hand_in(a=FULL)
    with pytest.raises(ZeroDivisionError), results_folder(Path("new/out")):
        assert "another hwcheck command is writing" in grade(out="new/out", status=2)
        raise ZeroDivisionError
    assert not Path("new").exists()


def test_a_regrade_says_what_changed_and_keeps_the_earlier_run():
    assert write_run({"a": 1, "b": 2, "c": 3, "same": 1}) == ""
    first = contents()
    assert "the same as" in write_run({"a": 1, "b": 2, "c": 3, "same": 1})
    assert contents() == first
    said = write_run({"a": 1.5, "b": None, "d": 4, "same": 1})
    assert "New (1): d (4)." in said
    assert "Gone (1): c (had 3)." in said
    assert "Changed (2): a from 1 to 1.5, b from 2 to held." in said
    assert "Earlier runs kept: 1." in said
    assert contents(OUT / "earlier/1") == first


@pytest.mark.parametrize("out", ["in", "in/out"])
def test_earlier_runs_are_not_read_back(grade, out):
    hand_in(a=FULL)
    grade(out=out)
    Path("in/a.toml").write_text(HALF)
    grade(out=out)
    grade(out=out)
    students = json.loads(Path(out, "results.json").read_text())["students"]
    assert [(s["student"], s["score"]) for s in students] == [("a", 35)]


def test_only_superseded_and_untouched_runs_are_dropped(monkeypatch):
    monkeypatch.setattr(earlier_runs, "MOST_KEPT", 1)
    write_run({"a": 1, "only here": 1})
    write_run({"a": 2}, "another set")
    write_run({"a": 3})
    write_run({"a": 4})
    (OUT / "earlier/3/notes.md").write_text("mine")
    write_run({"a": 5})
    assert f"Removed {OUT / 'earlier/4'}." in write_run({"a": 6})
    assert sorted(os.listdir(OUT / "earlier")) == ["1", "2", "3", "5"]


def test_a_folder_that_version_0_1_left_half_written_is_taken_over():
    (OUT / ".hwcheck-unfinished-x1").mkdir(parents=True)
    (OUT / "grades.csv").write_bytes(b"old")
    files = {"grades.csv": [zlib.crc32(b"old"), 7], "../mine": [0]}
    Path("mine").touch()
    (OUT / ".hwcheck-files.json").write_text(json.dumps({"format": 1, "files": files}))
    write_run({"a": 1})
    assert (OUT / "earlier/1/grades.csv").read_bytes() == b"old"
    assert Path("mine").exists()
    assert not list(OUT.glob("*unfinished*"))


def test_packs_are_replaced_added_to_and_removed():
    def pack(keep_others, **packs):
        with pack_folder(OUT, keep_others) as folder:
            for name, data in packs.items():
                folder.write_bytes(f"{name}.pack", data)
        return {path.stem: path.read_bytes() for path in OUT.glob("*.pack")}, folder.notices

    OUT.mkdir()
    (OUT / "a.pack").write_bytes(b"from version 0.1")
    assert pack(True, b=b"1") == ({"a": b"from version 0.1", "b": b"1"}, [])
    assert pack(False, a=b"2", b=b"2") == ({"a": b"2", "b": b"2"}, [])
    assert pack(True, c=b"3") == ({"a": b"2", "b": b"2", "c": b"3"}, [])
    packs, notices = pack(False, a=b"4", b=b"2")
    assert packs == {"a": b"4", "b": b"2"}
    assert "c.pack" in notices[0]


def test_the_workbook_keeps_accents_ids_and_numbers():
    text = 'student,name,score,notes,p1.x\r\n007,José <Ñ> & 李,1.5,"=1+1, a;b",\r\n12,,0,\x01,2\r\n'
    with results_folder(OUT) as folder:
        folder.write_bytes("grades.csv", text.encode())
    sheet = openpyxl.load_workbook(OUT / WORKBOOK).active
    first, second = list(sheet.values)[1:]
    assert first == ("007", "José <Ñ> & 李", 1.5, "=1+1, a;b", None)
    assert (second[0], second[2], second[4]) == ("12", 0, 2)
    assert sheet["D2"].data_type == "s"
