"""Compares people's names, however they were typed and saved."""

import re
import unicodedata
from contextlib import suppress
from difflib import SequenceMatcher

_CODE_PAGES = (
    *(f"cp{number}" for number in range(1250, 1258)),
    *("iso8859_2", "cp874", "cp932", "gb18030", "cp949", "cp950", "cp850", "mac_roman"),
)


def _words(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", name[:200].casefold())
    return re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f'’]", "", letters))[:10]


def _is_same_word(one: str, other: str) -> bool:
    if one == other or not (one + other).isalpha():
        return one == other
    is_short = one.startswith(other) or other.startswith(one)
    return is_short or SequenceMatcher(None, one, other).ratio() > 0.8


def may_be_one_person(one: str, other: str) -> bool:
    """True for the same name in another order or case, shortened, or with a letter astray."""
    few, many = sorted((_words(one), _words(other)), key=len)
    if len(few) != len(many) and sorted("".join(few)) == sorted("".join(many)):
        return True
    for word in sorted(few, key=lambda word: (word not in many, -len(word))):
        match = word if word in many else next((w for w in many if _is_same_word(word, w)), None)
        if match is None:
            return False
        many.remove(match)
    return True


def byte_forms(name: str) -> set[tuple[bytes, ...]]:
    """The words of a name in each code page. A name read in the wrong one keeps one of these.

    A file does not say which code page it is in, and a few names are too little to tell.
    """
    forms = set()
    composed = unicodedata.normalize("NFC", name[:200])
    for page in () if name.isascii() else _CODE_PAGES:
        with suppress(UnicodeError):
            forms.add(tuple(sorted(composed.encode(page).replace(b",", b" ").split())))
    return forms
