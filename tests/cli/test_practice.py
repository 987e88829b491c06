import os
import sys

import pexpect
import pytest
import tomli


@pytest.fixture
def sheet(tmp_path):
    return tmp_path / "hw3-answers.toml"


def start(sheet):
    return pexpect.spawn(
        sys.executable,
        ["-m", "hwcheck", "practice", "hw3"],
        cwd=sheet.parent,
        env={**os.environ, "NO_COLOR": "1", "TERM": "dumb"},
        encoding="utf-8",
        timeout=60,
    )


def say(terminal, prompt, text):
    terminal.expect_exact(f"  {prompt} = ")
    terminal.sendline(text)


def test_hint_retry_skip_interrupt_and_resume(sheet):
    terminal = start(sheet)
    say(terminal, "delta_C", "-0.125 mm")
    terminal.expect("diameter")
    say(terminal, "delta_C", '-0.0197"')
    terminal.expect("correct")
    say(terminal, "F_AH", "skip")
    say(terminal, "F_BG", "300 lb")
    terminal.expect_exact("  F_BG = ")
    terminal.sendintr()
    terminal.expect("saved")
    terminal.expect(pexpect.EOF)
    assert "Traceback" not in terminal.before
    saved = tomli.loads(sheet.read_text(encoding="utf-8"))
    assert (saved["p1"]["delta_C"], saved["p2"]["F_BG"]) == ('-0.0197"', "300 lb")

    terminal = start(sheet)
    terminal.expect_exact("  F_AH = ")
    assert "delta_C" not in terminal.before
    terminal.sendline("quit")
    terminal.expect("Score: 10/70")
    assert terminal.wait() == 0


def test_comments_and_untidy_lines_survive(run, sheet):
    sheet.write_bytes(b"# mine\r\n[p1]\r\nDELTA_C = 3 mm  # not sure\r\n[p6]\r\nF = 532 lb\r\n")
    run("practice", "hw3", "--sheet", sheet, input="-0.501 mm\n125 lb\n")
    assert sheet.read_bytes().startswith(
        b'# mine\r\n[p1]\r\nDELTA_C = "-0.501 mm"  # not sure\r\n[p6]\r\nF = 532 lb\r\n'
    )
    assert "Score: 21/70" in run("check", "hw3", sheet).stdout


def test_a_typing_slip_does_not_replace_an_answer(run, sheet):
    run("practice", "hw3", "p6", "--sheet", sheet, input="500 lb\nqiut\n")
    assert tomli.loads(sheet.read_text(encoding="utf-8"))["p6"]["F"] == "500 lb"


def test_an_inline_table_keeps_its_other_answers(run, sheet):
    sheet.write_text('p3 = { A_steel = "3.44 in^2", d = "1 in" }\n')
    run("practice", "hw3", "p3", "--sheet", sheet, input="0.74 in\n")
    assert tomli.loads(sheet.read_text()) == {"p3": {"A_steel": "3.44 in^2", "d": "0.74 in"}}


def test_a_classmate_s_sheet_is_left_alone(run, sheet):
    run("start", "hw3", "--student", "s1", "--salt", "x", "--out", sheet)
    before, options = sheet.read_bytes(), ["--student", "s2", "--salt", "x", "--sheet", sheet]
    result = run("practice", "hw3", *options, input="1 mm\n")
    assert result.exit_code == 2 and "is the sheet of s1" in " ".join(result.stderr.split())
    assert sheet.read_bytes() == before
