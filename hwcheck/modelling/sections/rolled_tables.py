"""Reads tables of rolled shapes, and finds a name in them however it is spelt.

rolled_us.csv and rolled_si.csv hold values from the Shapes Database v15.0 of the American
Institute of Steel Construction. A course's own table has the same form.
"""

import csv
import math
import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, get_args

from hwcheck.errors import listing, nearest, shorten, suggest
from hwcheck.modelling.sections.rolled import PROPERTIES, Family, RolledShape
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.scope import Scope
from hwcheck.text_files import NotText, decode, read_start

GRAVITY = 9.81  # SI tables list a mass per length
_FAMILIES = {family.casefold(): family for family in get_args(Family)}
_OF_AN_ANGLE = ("area", "d", "bf", "tw", "Ix", "Iy", "Iz", "centroid_x", "centroid_y")
_HEADING = re.compile(r"(\w+)\s*(?:[(\[](.*)[)\]])?")

Shapes = dict[str, RolledShape]  # by plain spelling


def _plain(name: str) -> str:
    """'w 10 × 19.0' is 'w10x19', and 'L3 1/2 x 3 x ¼' is 'l3-1/2x3x1/4'."""
    name = re.sub("([¼-¾⅐-⅞])", r" \1", name[:100])
    name = unicodedata.normalize("NFKC", name).casefold().replace("⁄", "/")
    name = re.sub(r"(?<=\d)[\s–-]+(?=\d+/)", "-", re.sub("[×✕*]", "x", name))
    name = re.sub(r"\s|(?<!\d)-|-(?!\d)", "", name)
    return re.sub(r"\.0+(?!\d)", "", name)


def _column(heading: str) -> tuple[str, float]:
    """A column's property, and the SI value of its unit."""
    match = _HEADING.fullmatch(heading.strip())
    key, unit = match.groups() if match else (heading, None)
    if key in ("name", "family"):
        return key, 1.0
    if key not in PROPERTIES:
        known = ["name", "family", *PROPERTIES]
        raise ValueError(f"'{shorten(key)}' is not a column.{suggest(key, known)}")
    if not unit:
        example = f"{key} ({d.si_unit(PROPERTIES[key])})"
        raise ValueError(f"the column {key} needs its unit, as in '{example}'.")
    try:
        one = Scope(frozenset(), {}).evaluate(unit if unit.strip()[:1].isdigit() else f"1 {unit}")
    except QuantityError as error:
        raise ValueError(f"the column {key}: {error}") from None
    if key == "weight" and one.dimension == d.combine(d.MASS, d.LENGTH, -1):
        return key, one.value * GRAVITY
    if one.dimension != PROPERTIES[key]:
        found, wanted = d.describe(one.dimension), d.describe(PROPERTIES[key])
        raise ValueError(f"the unit of the column {key} is {found}, but it must be {wanted}.")
    return key, one.value


def _number(key: str, cell: str, unit: float) -> float:
    try:
        value = float(cell) * unit
    except ValueError:
        value = math.nan
    if not 1e-30 < value < 1e30:
        raise ValueError(f"{key} is '{shorten(cell)}', but it must be a positive number.")
    return value


def _shape(cells: dict[str, str], units: dict[str, float], length_unit: str) -> RolledShape:
    name, written = cells.pop("name", ""), cells.pop("family", "")
    if not name:
        raise ValueError("it has no name.")
    if (family := _FAMILIES.get(written.casefold())) is None:
        families = listing(filter(None, _FAMILIES.values()), "or")
        raise ValueError(f"'{shorten(written)}' is not a family. Write {families}, or nothing.")
    row: dict[str, Any] = {key: _number(key, cell, units[key]) for key, cell in cells.items()}
    if family == "pipe":
        row.setdefault("bf", row.get("d", 0.0))
    if family in ("pipe", "L"):
        row.setdefault("tf", row.get("tw", 0.0))
    for centroid, size, symmetric in (
        ("centroid_x", "bf", ("W", "S", "WT", "pipe")),
        ("centroid_y", "d", ("W", "S", "C", "pipe")),
    ):
        if row.get(centroid, 0.0) >= (row.get(size) or math.inf):
            raise ValueError(f"{centroid} must be less than {size}.")
        if family in symmetric:
            row.setdefault(centroid, row.get(size, 0.0) / 2)
    # With less, an angle would pass for a section that bends and buckles about x and y.
    if "Iz" in row and family != "L":
        raise ValueError("Iz is for an angle. Give it the family L.")
    if family == "L" and (missing := [key for key in _OF_AN_ANGLE if key not in row]):
        raise ValueError(f"an angle also needs {listing(missing, most=9)}.")
    if row.get("Iz", 0.0) > min(row.get("Ix", 0.0), row.get("Iy", 0.0)):
        raise ValueError("Iz must be less than both Ix and Iy.")
    return RolledShape(name, family, length_unit, **row)


def _shapes_in(text: str) -> Shapes:
    rows = csv.reader(text.splitlines())
    headings = next(rows, [])
    units = dict(map(_column, headings))
    if "name" not in units or len(units) != len(headings):
        raise ValueError("its first line must head each column once, and one of them 'name'.")
    length_unit = "in" if re.search(r"\bin(\b|\d|[²³⁴])", " ".join(headings)) else "mm"
    shapes: Shapes = {}
    for row in filter(lambda row: "".join(row).strip(), rows):
        try:
            if len(row) != len(units):
                raise ValueError(f"it has {len(row)} cells, but there are {len(units)} columns.")
            cells = {key: cell.strip() for key, cell in zip(units, row, strict=True)}
            shape = _shape({key: cell for key, cell in cells.items() if cell}, units, length_unit)
            if shapes.setdefault(_plain(shape.name), shape) is not shape:
                raise ValueError(f"'{shorten(shape.name)}' is listed twice.")
        except ValueError as error:
            raise ValueError(f"line {rows.line_num}: {error}") from None
    return shapes


@cache
def aisc_shapes(system: str) -> Shapes:
    """`system` is "us" or "si"."""
    return _shapes_in(Path(__file__).with_name(f"rolled_{system}.csv").read_text("utf-8"))


@lru_cache(maxsize=16)
def _parsed(data: bytes) -> Shapes:
    return _shapes_in(decode(data))


def _own_shapes(table: str, folder: Path | None) -> Shapes:
    try:
        path = (folder / table).resolve() if folder else None
        if not (folder and path and path.parent == folder.resolve() and Path(table).name == table):
            raise ValueError("a table must lie beside the problem file. Give only its name.")
        if not path.is_file():
            raise ValueError("there is no such file beside the problem file.")
        with path.open("rb") as file:
            return _parsed(read_start(file))
    except (OSError, RuntimeError):  # the second is a loop of links
        raise ValueError(f"{shorten(table)}: the file cannot be read.") from None
    except (ValueError, NotText, csv.Error) as error:
        raise ValueError(f"{shorten(table)}: {error}") from None


def _advice(plain: str, shapes: Shapes) -> str:
    """Those of the same depth that are nearest in weight, or else the nearest spelling."""
    if plain.startswith("pipe20") and (match := re.fullmatch("pipe20(std|xs)", plain)):
        both = [f"pipe20{unit}{match[1]}" for unit in ("in", "mm")]  # the AISC names them alike
        close = [key for key in both if key in shapes]
    elif match := re.fullmatch(r"([a-z]+\d+x)(\d+(?:\.\d+)?)", plain):
        size, weight = match[1], float(match[2])
        series = [key for key in shapes if re.fullmatch(size + r"\d+(\.\d+)?", key)]
        close = sorted(series, key=lambda key: abs(float(key[len(size) :]) - weight))[:2]
    else:
        close = []
    close = close or list(filter(None, [nearest(plain, shapes)]))
    names = listing((f"'{shapes[key].name}'" for key in close), "or")
    return f" Did you mean {names}?" if close else ""


def find_shape(name: str, table: str = "", folder: Path | None = None) -> RolledShape:
    """From the AISC's tables, or only from `table` if that is named. Raises ValueError."""
    plain = _plain(name)
    if table:
        shapes = _own_shapes(table, folder)
        if plain not in shapes:
            advice = _advice(plain, shapes)
            raise ValueError(f"'{shorten(name)}' is not in {shorten(table)}.{advice}")
        return shapes[plain]
    if shape := aisc_shapes("us").get(plain) or aisc_shapes("si").get(plain):
        return shape
    advice = _advice(plain, aisc_shapes("us") | aisc_shapes("si"))
    advice = advice or ' Name a W, S, C, L, WT or pipe, such as "W10x19".'
    raise ValueError(f"'{shorten(name)}' is not in the tables of rolled shapes.{advice}")
