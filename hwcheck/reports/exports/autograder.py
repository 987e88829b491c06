"""The zip that Gradescope builds an autograder from. It carries hwcheck, which no index has."""

import io
import zipfile
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[2]
TEMPLATES = Path(__file__).with_name("templates")
SCRIPTS = ("setup.sh", "run_autograder")


def _requirements() -> str:
    try:
        needed = metadata.requires("hwcheck") or []
    except metadata.PackageNotFoundError:  # run from inside an autograder
        return (PACKAGE.parent / "requirements.txt").read_text(encoding="utf-8")
    return "".join(f"{line}\n" for line in needed if "extra ==" not in line)


def autograder_zip(set_files: Mapping[str, bytes]) -> bytes:
    """`set_files` are the set's files, by their paths in the zip."""
    files = {name: (TEMPLATES / name).read_bytes().replace(b"\r\n", b"\n") for name in SCRIPTS}
    files["requirements.txt"] = _requirements().encode()
    for path in sorted(PACKAGE.rglob("*")):
        inner = path.relative_to(PACKAGE)
        if path.is_file() and not {"__pycache__", "problem_sets"} & set(inner.parts):
            files[f"hwcheck/{inner.as_posix()}"] = path.read_bytes()
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in {**files, **set_files}.items():
            info = zipfile.ZipInfo(name)
            info.create_system = 3  # Unix, so that the modes below count
            info.external_attr = (0o100755 if name in SCRIPTS else 0o100644) << 16
            archive.writestr(info, content, zipfile.ZIP_DEFLATED)
    return data.getvalue()
