"""`start`, `new` and `practice` write a whole file in the current folder, or none."""

import json
import os
import resource
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize("command", [["start", "hw3"], ["new", "beam"]])
def test_a_full_disk_leaves_no_file(tmp_path, command):
    finished = subprocess.run(
        [sys.executable, "-B", "-m", "hwcheck", *command],
        cwd=tmp_path,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        capture_output=True,
        text=True,
    )
    assert finished.returncode == 2
    assert ".toml: cannot be written" in finished.stderr
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize("command", ["start", "practice"])
@pytest.mark.parametrize("name", ["../hw", "{above}/hw", "..\\hw", "C:hw", "h\0w", "é" * 150])
def test_a_pack_whose_set_name_is_a_path(run, tmp_path, monkeypatch, command, name):
    pack = tmp_path / "edited.pack"
    run("pack", "hw3", "--out", pack)
    edited = {**json.loads(pack.read_bytes()), "set": name.format(above=tmp_path)}
    pack.write_text(json.dumps(edited))
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    assert run(command, pack, input="quit\n").exit_code == 0
    assert len(list(Path().glob("*-answers.toml"))) == 1
    assert sorted(os.listdir(tmp_path)) == ["edited.pack", "here"]
