"""grades.csv as a workbook, since Excel guesses a CSV's encoding, separator and types.

The XML is written here: openpyxl takes over a second for a large class, and stamps the time.
"""

import csv
import io
import re
import zipfile

_TEXT_COLUMNS = ("student", "name", "source", "notes")
_WIDTHS = {"student": 16, "name": 26, "source": 26, "notes": 40}
_LONGEST_CELL = 16_000  # Excel's limit is 32,767, and an emoji counts twice
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?")
# What XML cannot hold, and an underscore that Excel would take for the start of such a code.
_NEEDS_CODE = re.compile("[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-"


def _relation(kind: str, target: str) -> str:
    return (
        f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">'
        f'<Relationship Id="rId1" Type="{_RELATIONS}/{kind}" Target="{target}"/></Relationships>'
    )


_PARTS = {
    "[Content_Types].xml": (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPE}package.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/>'
        '<Override PartName="/xl/workbook.xml" '
        f'ContentType="{_TYPE}officedocument.spreadsheetml.sheet.main+xml"/>'
        '<Override PartName="/xl/worksheets/sheet1.xml" '
        f'ContentType="{_TYPE}officedocument.spreadsheetml.worksheet+xml"/></Types>'
    ),
    "_rels/.rels": _relation("officeDocument", "xl/workbook.xml"),
    "xl/workbook.xml": (
        f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}"><bookViews><workbookView/></bookViews>'
        '<sheets><sheet name="Grades" sheetId="1" r:id="rId1"/></sheets></workbook>'
    ),
    "xl/_rels/workbook.xml.rels": _relation("worksheet", "worksheets/sheet1.xml"),
}


def _text_cell(text: str) -> str:
    if not text:
        return "<c/>"
    text = text[:_LONGEST_CELL].replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    text = _NEEDS_CODE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    return f'<c t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'


class _Cells(dict[str, str]):
    """The XML of each value in a column, made once."""

    def __init__(self, has_numbers: bool) -> None:
        self.has_numbers = has_numbers

    def __missing__(self, text: str) -> str:
        is_number = self.has_numbers and _NUMBER.fullmatch(text)
        self[text] = f"<c><v>{text}</v></c>" if is_number else _text_cell(text)
        return self[text]


def _sheet(header: list[str], rows: list[list[str]]) -> str:
    columns = [_Cells(title not in _TEXT_COLUMNS) for title in header]
    widths = "".join(
        f'<col min="{n}" max="{n}" width="{_WIDTHS.get(title, max(11, min(len(title) + 2, 40)))}" '
        'customWidth="1"/>'
        for n, title in enumerate(header, 1)
    )
    lines = ["".join(map(_text_cell, header))]
    lines += ["".join(map(dict.__getitem__, columns, row)) for row in rows]
    return (
        f'<worksheet xmlns="{_MAIN}"><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        f"</sheetView></sheetViews><cols>{widths}</cols>"
        f"<sheetData><row>{'</row><row>'.join(lines)}</row></sheetData></worksheet>"
    )


def workbook_bytes(grades_csv: bytes) -> bytes:
    limit = csv.field_size_limit(2**31 - 1)  # notes can be long
    try:
        header, *rows = csv.reader(io.StringIO(grades_csv.decode(), newline=""))
    finally:
        csv.field_size_limit(limit)
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, xml in {**_PARTS, "xl/worksheets/sheet1.xml": _sheet(header, rows)}.items():
            text = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{xml}'
            # A ZipInfo has a fixed date, so the same grades give the same bytes.
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED, 1)
    return data.getvalue()
