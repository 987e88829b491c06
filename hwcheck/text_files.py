"""Turns the bytes of a file into text, however it was saved."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO

from hwcheck.errors import HwcheckError

MOST_BYTES = 1024 * 1024

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_NOT_TEXT = [
    (rb"%PDF-", "a PDF"),
    (
        rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|....ftyp(hei|mif|avi)",
        "a photo",
    ),
    (rb"PK\x03\x04.*word/", "a Word file"),
    (rb"PK\x03\x04.*xl/", "an Excel workbook"),
    (rb"PK\x03\x04.*opendocument", "an OpenDocument file"),
    (rb"PK\x03\x04|Rar!\x1a|7z\xbc\xaf|\x1f\x8b", "an archive"),
    (rb"\xd0\xcf\x11\xe0", "an old Word or Excel file"),
    (rb"\{\\rtf", "a rich-text (RTF) file from Word or TextEdit"),
]
_FORMATS = [(re.compile(pattern, re.DOTALL), name) for pattern, name in _NOT_TEXT]
_ANY_FORMAT = re.compile(b"|".join(pattern for pattern, _ in _NOT_TEXT), re.DOTALL)

_EAST_ASIAN = ("gb18030", "cp949", "cp932", "cp950")
_SYMBOL = (
    r"(?<=[\d)]) ?[×·・°℃℉μπ±㎜㎝㎟㎠㎩㎪㎫㎬]|[“±][-.\d]|(?<=[A-Za-z])(?:[²³]|[×·・][Nmfikl])"
)
# The accented letters of each language that is written in these code pages.
_ALPHABETS = {
    "cp1250": "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ äöüß",
    "cp1252": "àâçéèêëîïôœùûüÿ áéíñóúü áàâãçéêíóôõú àçéèíïóòúü àèéìòù äöüßé åäöé æøåé "
    "áæðéíóöúýþ äõöüšž",
}


class NotText(HwcheckError):
    """The file is a photo, a PDF or the like, or is too large."""


def file_type(data: bytes) -> str | None:
    """'a PDF', 'a photo' and so on, or None for what may be text."""
    if not _ANY_FORMAT.match(data):
        return None
    return next(name for pattern, name in _FORMATS if pattern.match(data))


def read_start(stream: IO[bytes]) -> bytes:
    """Enough of a file to tell if it is over the limit. Asking for 1 MB at once is slow."""
    data = stream.read(8192)
    return data + stream.read(MOST_BYTES) if len(data) == 8192 else data


def decode(data: bytes, most_bytes: int = MOST_BYTES) -> str:
    """The text of a file, with Unix line ends."""
    if name := file_type(data):
        raise NotText(f"this is {name}, not plain text.")
    if len(data) > most_bytes:
        raise NotText(f"the file is larger than the limit of {most_bytes // MOST_BYTES} MB.")
    text = _decoded(data).lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise NotText("this is a binary file, not plain text.")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def text_lines(stream: IO[bytes]) -> Iterator[str]:
    """The lines of a file that is too large to decode at once."""
    stream.seek(0)
    start = stream.read(200_000)
    stream.seek(0)
    wide = wide_encoding(start)
    # A TextIOWrapper would close the stream, which is read twice.
    decoder = codecs.getincrementaldecoder(wide or "latin-1")(errors="replace")
    newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
    page, rest, block = "", "", b"start"
    while block:
        block = stream.read(MOST_BYTES)
        *lines, rest = (rest + newlines.decode(block, final=not block)).split("\n")
        if len(rest) > MOST_BYTES:
            raise NotText("a line is longer than the limit of 1 MB.")
        for line in lines if block else [*lines, rest]:
            if not (wide or line.isascii()):
                data = line.encode("latin-1")
                try:
                    line = data.decode("utf-8")
                except UnicodeDecodeError:
                    page = page or _code_page(data + b"\n" + start)
                    line = data.decode(page, errors="replace")
            yield line.lstrip("\ufeff").replace("\0", "\ufffd").rstrip("\x1a") + "\n"


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, if the file is in one of them."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    if b"\0" in start:  # UTF-16 with no mark has a zero in every other byte
        for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
            if zeros.count(0) > 0.7 * len(zeros) and start.count(0) < 1.2 * len(zeros):
                return encoding
    return None


def _decoded(data: bytes) -> str:
    if encoding := wide_encoding(data):
        return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # Line by line, since a file edited on two machines can be partly UTF-8.
        encoding = _code_page(data)
        return "".join(_line(line, encoding) for line in data.splitlines(keepends=True))


def _line(line: bytes, encoding: str) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode(encoding, errors="replace")


def _code_page(data: bytes) -> str:
    """Windows-1252, unless the file is clearly in another alphabet or from an old Mac or DOS.

    A sheet has too few special characters for a statistical guess: charset-normalizer takes a
    lone ° or µ for Arabic or Chinese. So it is asked only where whole words are not ASCII.
    """
    data = b"\n".join(line for line in data[:200_000].splitlines() if not line.isascii())
    by_symbols = _pages_by_symbols(data)
    if not by_symbols and _is_central_european(data):
        return "cp1250"
    if len(by_symbols) != 1 and re.search(rb"[\x80-\xff]{4}", data):
        from charset_normalizer import from_bytes

        pages = by_symbols or ["cp1252", "cp1251", "cp1253", "cp1255", "cp1256", *_EAST_ASIAN]
        if best := from_bytes(data, cp_isolation=pages).best():
            return best.encoding
    if by_symbols:
        return by_symbols[0]
    # Each of these shows itself by a curly quote, a degree sign or a raised 2 beside a number.
    if re.search(rb"[\d /]\xa1[CF]\b|\xd2[-.\d]", data):
        return "mac_roman"
    if re.search(rb"[\d /]\xf8[CF]\b|\b(?:in|mm)\xfd|\d ?\xe6m\b", data):
        return "cp850"
    return "cp1252"


def _pages_by_symbols(data: bytes) -> list[str]:
    """The East Asian code pages in which most symbols stand where an answer would have them."""
    counts = {page: len(re.findall(_SYMBOL, data.decode(page, "replace"))) for page in _EAST_ASIAN}
    most = max(counts.values())
    return [page for page, count in counts.items() if count == most > 0]


def _is_central_european(data: bytes) -> bool:
    """Whether names are spelt with the letters of one language only in Windows-1250."""
    if re.search(rb"\b(?:[cm]?m|in|ft)[\xb2\xb3](?![a-z])", data):  # mm³ would become mmł
        return False
    words = set(re.findall(rb"[A-Za-z\x8a\x8c-\x8f\x9a\x9c-\x9f\xa1-\xff]{4,}", data))
    words = {
        word for word in words if not word.isascii() and len(re.findall(b"[A-Za-z]", word)) > 1
    }
    names = sum(_is_name(word, "cp1250") for word in words)
    return names > max(len(words) / 2, sum(_is_name(word, "cp1252") for word in words))


def _is_name(word: bytes, page: str) -> bool:
    text = word.decode(page, "replace")
    if re.search(r"[^aeiouyó]ł$|iæ$", text):  # a cube, and the ending -ić
        return False
    accented = {letter for letter in text.lower() if not letter.isascii()}
    has_one_alphabet = any(accented <= set(letters) for letters in _ALPHABETS[page].split())
    return has_one_alphabet and (text.istitle() or text.isupper() or text.islower())
