"""Chromium, and Pyodide served from this machine. `make test-page` installs both."""

import os
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from hwcheck.reports.pages.answer_page_code import PYODIDE

ROOT = Path(__file__).parents[2]
EVERY_FORM = ROOT / "tests/data/every_form"
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
PATIENCE = 90_000  # ms

expect.set_options(timeout=20_000)


class Host(SimpleHTTPRequestHandler):
    """A static host that lets a page from anywhere load its files."""

    def end_headers(self):
        self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()

    def log_request(self, *_):
        self.server.requests.append(self.requestline)

    def log_error(self, *_):
        pass


@pytest.fixture(scope="session")
def host(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    shutil.copytree(ROOT / ".pyodide" / PYODIDE, folder / "pyodide")
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Host, directory=folder))
    server.folder, server.requests = folder, []
    server.url = f"http://127.0.0.1:{server.server_port}/"
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield server
    server.shutdown()


@pytest.fixture(scope="session")
def browser():
    path = os.environ.get("HWCHECK_CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path,
            chromium_sandbox=not (hasattr(os, "geteuid") and os.geteuid() == 0),
            args=["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        )


class Student:
    """Someone at a page."""

    def __init__(self, page, folder):
        self.page, self.folder = page, folder
        self.errors, self.questions, self.agrees = [], [], True
        page.on("pageerror", lambda error: self.errors.append(error))
        page.on("dialog", self._reply)

    def _reply(self, dialog):
        self.questions.append(dialog.message)
        dialog.accept() if self.agrees else dialog.dismiss()

    def wait(self, checker):
        self.page.wait_for_selector("body[data-checker]", timeout=PATIENCE)
        assert self.page.get_attribute("body", "data-checker") == checker

    def answer(self, id):
        return self.page.locator(f'[data-id="{id}"]')

    def box(self, id):
        return self.answer(id).locator(".whole")

    def type(self, id, text, verdict=None):
        self.box(id).fill(text)
        self.box(id).press("Enter")
        if verdict:
            expect(self.answer(id)).to_have_attribute("data-verdict", verdict)
        return self.answer(id).locator("> .mark")

    def save(self):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name="Save my sheet").click()
        path = self.folder / "handed_in" / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def load(self, path):
        self.page.locator("#file").set_input_files(path)
        return self.page.locator("#news")


@pytest.fixture
def visit(browser, host, run, tmp_path):
    """Write a page and open it, in a browser that has seen no other."""
    context = browser.new_context()
    students = []

    def opened(*options, where=EVERY_FORM, checker="ready", is_hosted=False, before=""):
        name = f"{tmp_path.name}-{len(students)}.html"
        path = (host.folder if is_hosted else tmp_path) / name
        runtime = ("" if is_hosted else host.url) + ("pyodide" if checker == "ready" else "gone")
        result = run("page", where, "--out", path, "--runtime", runtime, *options)
        assert result.exit_code == 0, result.output
        students.append(student := Student(context.new_page(), tmp_path))
        student.page.add_init_script(before)
        student.page.goto(host.url + name if is_hosted else path.as_uri())
        student.wait(checker)
        return student

    yield opened
    context.close()
    assert [student.errors for student in students if student.errors] == []


@pytest.fixture
def offline(visit):
    """The same, where the runtime does not load."""
    return lambda *options, **more: visit(*options, checker="failed", **more)
