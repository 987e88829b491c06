"""PDF handouts of hw3 for a class with its own numbers: one file to print, and a file each."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from pypdf import PdfReader

STUDENTS = 300


def handout(folder, *options):
    command = [sys.executable, "-m", "hwcheck", "handout", "hw3", "--salt", "bench"]
    start = time.perf_counter()
    process = subprocess.Popen(
        [*command, "--roster", "roster.csv", *options], cwd=folder, stderr=subprocess.DEVNULL
    )
    _, status, used = os.wait4(process.pid, 0)
    assert status == 0
    wall, cpu = time.perf_counter() - start, used.ru_utime + used.ru_stime
    return f"{wall:.0f} s ({cpu:.0f} s of processor time), in {used.ru_maxrss / 1024:.0f} MB"


with tempfile.TemporaryDirectory() as scratch:
    rows = [f"s{n},Student {n}\n" for n in range(STUDENTS)]
    Path(scratch, "roster.csv").write_text("student,name\n" + "".join(rows))
    print(f"{STUDENTS} students' handouts of hw3 (target: under a minute):")
    taken = handout(scratch, "--out", "all.pdf")
    pages = PdfReader(Path(scratch, "all.pdf")).pages
    assert f"Student {STUDENTS - 1} " in pages[-1].extract_text()
    print(f"  one PDF of {len(pages):,} pages: {taken}")
    taken = handout(scratch, "--out", "each", "--each", "pdf")
    assert len(list(Path(scratch, "each").glob("*.pdf"))) == STUDENTS
    print(f"  a PDF each: {taken}")
