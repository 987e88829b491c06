"""Which of a question's choices a typed answer names: 'w 10 × 19', 'DC', '19.1 kPa in CD'."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from hwcheck.errors import listing
from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.quantity import QuantityError

YES_NO = ("yes", "no")
SENSES = ("tension", "compression", "neither")
_SYNONYMS: dict[tuple[str, ...], dict[str, list[str]]] = {
    YES_NO: {"yes": ["Y", "true"], "no": ["N", "false"]},
    SENSES: {
        "tension": ["T", "tensile", "tens"],
        "compression": ["C", "compressive", "compressed", "comp"],
        "neither": ["zero", "none", "no force", "unloaded"],
    },
}
_SMALL_WORDS = re.compile(
    r"a|an|as|at|be|by|do|he|if|in|is|it|me|my|of|on|or|so|to|we|the|and|will|first|due"
    r"|govern\w*|control\w*|fail\w*|mode|stress"
)
_DENIAL = re.compile(
    r"\b(?:not|never|no|than|before|except|instead|neither|nor)\b|n't\b|!=|≠", re.I
)
_HEDGE = re.compile(r"\b(?:or|either|maybe|perhaps)\b|\?", re.I)
_JOINED = re.compile(r"(?:[\s,&+]|\band\b)+", re.I)
_CLAUSE_END = re.compile(r"[,;:()]|\.(?!\d)|\b(?:because|since|so|but)\b", re.I)


class Mention(NamedTuple):
    start: int
    end: int
    choice: str


def _plain(text: str) -> str:
    return re.sub(r"(?<=\d) ?[*xX] ?(?=\d)", "x", to_keyboard(text))


def _pattern(spelling: str) -> str:
    """Spaces and hyphens may stand between its words and numbers, and between a member's ends."""
    is_member = re.fullmatch("[A-Z]{2}", spelling)
    pieces = spelling if is_member else re.findall(r"[^\W\d_]+|\d+|[^\w\s]", spelling)
    return r"(?<![^\W_])" + r"[\s_-]*".join(map(re.escape, pieces)) + r"(?![^\W_]|[./]\d)"


def _spellings(choices: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    taken = {name.casefold() for name in choices}
    for name, text in choices.items():
        spellings = [name, text.rstrip("."), *_SYNONYMS.get(tuple(choices), {}).get(name, [])]
        ends = re.fullmatch(r"([A-Z]\d*)-?([A-Z]\d*)", name)
        if ends and (ends[2] + ends[1]).casefold() not in taken:
            spellings.append(ends[2] + ends[1])
        yield from ((_plain(one), name) for one in spellings if one.strip(" _"))


def _is_meant(found: re.Match[str], spelling: str) -> bool:
    """'be' in a sentence is not the member BE, nor is the Pa of '5 Pa' the member PA."""
    before, word, after = found.string[: found.start()], found[0], found.string[found.end() :]
    if not re.search(r"\w", before + after):
        return True
    follows_number = bool(re.search(r"\d ?$", before))
    if len(word) > 1:
        is_member = len(word) == 2 and spelling.isupper()
        is_other_word = _SMALL_WORDS.fullmatch(word.lower()) or follows_number
        return not is_member or word.isupper() or not is_other_word
    if (
        follows_number
        or re.search(r"\d\.$|\d ?\w*[/*·^°]$", before)
        or re.match(r"\.\d| ?=", after)
    ):
        return False
    # 'a' is an article and '2' a number, unless it is set apart as a label.
    is_set_apart = re.match(r" ?(?:[).:,/&]|$|(?:and|or|because)\b)", after)
    return bool(is_set_apart) or (word.isupper() and spelling.isupper())


def _mentions(text: str, choices: Mapping[str, str]) -> list[Mention]:
    """In the order of the text. Of two that overlap, the longer counts."""
    found = [
        Mention(*match.span(), name)
        for spelling, name in _spellings(choices)
        for match in re.finditer(_pattern(spelling), text, re.I)
        if _is_meant(match, spelling)
    ]
    kept: list[Mention] = []
    for one in sorted(found, key=lambda one: one.start - one.end):
        if all(one.end <= other.start or other.end <= one.start for other in kept):
            kept.append(one)
    return sorted(kept)


def _is_denied(text: str, mention: Mention) -> bool:
    """'not AB', and 'AB does not fail'. In 'AB fails before CD' only CD is."""
    before = _CLAUSE_END.split(text[: mention.start])[-1]
    after = _CLAUSE_END.split(text[mention.end :])[0]
    return bool(_DENIAL.search(before) or re.match(r" (?:\w+ )?(?:not|never|\w+n't)\b", after))


def _yes_or_no(text: str, mentions: list[Mention]) -> list[Mention]:
    """The word that stands apart from the reasons: 'Yes, no bar yields'."""
    stands_apart = re.compile(r" ?(?:[^\w\s]|$|(?:it|the|they|this|because|since|as)\b)", re.I)
    return [m for m in mentions if stands_apart.match(text, m.end) and not _is_denied(text, m)]


def _stems(text: str) -> set[str]:
    words = re.findall(r"[^\W\d_]{3,}", text.casefold())
    return {word.rstrip("s")[:5] for word in words if not _SMALL_WORDS.fullmatch(word)}


def _by_its_words(text: str, choices: Mapping[str, str]) -> list[str]:
    """'shear of the bolt' for 'bolt shear', and 'it buckles' for 'buckling'."""
    typed = _stems(text)
    if not typed or _DENIAL.search(text) or re.search(r"\d|\b[A-Z]{1,2}\b", text):
        return []
    return [name for name in choices if typed <= _stems(name)]


def read_choices(typed: str, choices: Mapping[str, str]) -> list[str]:
    """The choices that are named: several only as a plain list. Raises QuantityError.

    `choices` gives each one's text, which may be empty, by its name.
    """
    text = _plain(typed)
    if typed.strip() in choices:
        return [typed.strip()]
    mentions = _mentions(text, choices)
    rest = text
    for start, end, _ in mentions:
        rest = rest[:start] + " " * (end - start) + rest[end:]
    if _HEDGE.search(rest):
        raise QuantityError("it offers more than one choice.")
    is_bare = not re.search(r"\w", _JOINED.sub("", rest))
    if not is_bare and tuple(choices) == YES_NO:
        mentions = _yes_or_no(text, mentions)
    elif not is_bare:
        mentions = [one for one in mentions if not _is_denied(text, one)]
        outside = [m for m in mentions if text.count("(", 0, m.start) <= text.count(")", 0, m.end)]
        mentions = outside or mentions
    named = list(dict.fromkeys(one.choice for one in mentions))
    if len(named) > 1 and not all(
        _JOINED.fullmatch(text, a.end, b.start) for a, b in pairwise(mentions)
    ):
        raise QuantityError(f"it names {listing(named)}. Give one choice alone.")
    if not named and len(named := _by_its_words(text, choices)) != 1:
        raise QuantityError("it names none of the choices.")
    return named
