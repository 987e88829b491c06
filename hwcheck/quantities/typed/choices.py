"""Which of a question's choices a typed answer names: 'w 10 × 19', 'DC', '19.1 kPa in CD'.

A clause chooses what it names only if its other words are neutral: small words, numbers, and
those of the question. So 'CD governs' chooses CD, but 'CD is safe' and 'not CD' choose nothing.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from hwcheck.errors import listing
from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed.question import SENSES, YES_NO

_SYNONYMS: dict[tuple[str, ...], dict[str, list[str]]] = {
    YES_NO: {"yes": ["Y", "true", "yep"], "no": ["N", "false", "nope"]},
    SENSES: {
        "tension": ["T", "tensile", "tens"],
        "compression": ["C", "compressive", "compressed", "comp"],
        "neither": ["zero", "none", "no force", "unloaded", "neither tension nor compression"],
    },
}
_NEUTRAL = re.compile(
    r"a|an|as|at|be|by|in|is|it|its|of|on|to|we|i|the|and|are|will|must|does|has|with|under|due"
    r"|between|first|both|ans|answer|option|choice|choose|use|select|pick|occurs|carries"
    r"|govern\w*|control\w*|critical|fail\w*|mode|limit|criterion|stress|force|shape|section"
    r"|member|segment|part|portion|bar|rod|beam|shaft|cable|wire|point|support|tau|sigma|[τσ]"
    r"|pin|roller|load|euler|actually|kg|m|lb|ft"
)
# A question that uses one word of a row has used them all.
_ALIKE = (
    "greatest greater largest larger biggest bigger highest higher maximum max most",
    "least smallest smaller lowest lower minimum min",
    "lightest lighter economical",
)
_DENIAL = re.compile(r"no|not|never|cannot|t|nor|neither|without")
_HEDGE = re.compile(r"\b(?:or|either|maybe|perhaps)\b|\?", re.I)
_JOINED = re.compile(r"(?:[\s,&+=]|\band\b)+", re.I)
_CLAUSE_END = re.compile(r"[;:()]|,(?!\d)|\.(?= |$)| - |[-=]>|[→⇒]|\b(?:so|thus|therefore)\b", re.I)
# What follows one of these, up to the end of its clause, is a reason or a comparison.
_REMARK = re.compile(r"\b(?:because|since|but|before|than|instead|rather)\b.*", re.I)
_AMOUNT = re.compile(
    r"(?<![\w.])\d[\d.,]*(?:e-?\d+)?(?: ?(?:[a-zμ°%]{1,3}|kips)\b[\w^*·/-]*)?", re.I
)
_SMALL_WORD = re.compile(r"an|as|at|be|by|do|he|if|in|is|it|me|my|no|of|on|or|so|to|we")


class Mention(NamedTuple):
    start: int
    end: int
    choice: str
    is_initial: bool  # C for compression, which could also be a point


def _plain(text: str) -> str:
    return re.sub(r"(?<=\d) ?(?:[*xX]|by) ?(?=\d)", "x", to_keyboard(text))


def _pattern(spelling: str) -> str:
    """Spaces and hyphens may stand between its words and numbers, and between a member's ends."""
    if re.fullmatch("[A-Z]{2}", spelling):
        inside = r"(?:[\s_-]*| to | and )".join(spelling)
    else:
        pieces = re.findall(r"[^\W\d_]+|\d+|[^\w\s]", spelling)
        inside = r"[\s_-]*".join("[.,]" if one == "." else re.escape(one) for one in pieces)
    return rf"(?<![^\W_]){inside}(?![^\W_]|[./]\d)"


def _spellings(choices: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    taken = [name.casefold() for name in choices]
    for name, text in choices.items():
        spellings = [name, text.rstrip("."), *_SYNONYMS.get(tuple(choices), {}).get(name, [])]
        ends = re.fullmatch(r"([A-Z]\d*)-?([A-Z]\d*)", name)
        if ends and (ends[2] + ends[1]).casefold() not in taken:
            spellings.append(ends[2] + ends[1])
        size = re.fullmatch(r"[a-z]+(\d+x[\d.]+)", _plain(name).casefold())
        if size and sum(size[1] in _plain(other) for other in taken) == 1:
            spellings.append(size[1])
        yield from ((_plain(one), name) for one in spellings if one.strip(" _"))


def _is_meant(found: re.Match[str], spelling: str) -> bool:
    """'be' in a sentence is not the member BE, nor is the Pa of '5 Pa' the member PA."""
    before, word, after = found.string[: found.start()], found[0], found.string[found.end() :]
    if not re.search(r"\w", before + after):
        return True
    follows_number = bool(re.search(r"\d ?$|\d ?\w*[/*·^°]$", before))
    if word.lower() == "no":  # as in 'no answer'
        return not re.match(r" (?!(?:it|the|because|since)\b)\w", after, re.I)
    if len(word) > 1:
        is_member = len(word) == 2 and spelling.isupper()
        return (
            not is_member
            or word.isupper()
            or not (_SMALL_WORD.match(word.lower()) or follows_number)
        )
    # 'a' is an article and '2' a number, unless it is set apart as a label.
    is_set_apart = re.match(r" ?(?:[-().:,/&]|$|(?:and|or|is|because|since)\b)", after)
    is_doubtful = word.isdigit() or (word.lower() == "a" and not spelling.isupper()) or word == "a"
    return not (follows_number or before.endswith(".")) and bool(is_set_apart or not is_doubtful)


def _mentions(text: str, choices: Mapping[str, str]) -> list[Mention]:
    """In the order of the text. Of two that overlap, the longer counts."""
    found = [
        Mention(*match.span(), name, len(spelling) == 1 and spelling != name)
        for spelling, name in _spellings(choices)
        for match in re.finditer(_pattern(spelling), text, re.I)
        if _is_meant(match, spelling)
    ]
    kept: list[Mention] = []
    for one in sorted(found, key=lambda one: one.start - one.end):
        if all(one.end <= other.start or other.end <= one.start for other in kept):
            kept.append(one)
    return sorted(kept)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", text.casefold())


def _is_among(word: str, others: list[str]) -> bool:
    """Whatever its ending: 'buckles' is among 'buckling', and 'sag' among 'sagging'."""
    stem = word.rstrip("s")[:5]
    return word in others or (len(stem) > 2 and any(other.startswith(stem) for other in others))


def _other_words(clause: str, known: str) -> list[str]:
    """Those that are not neutral. `known` has the words of the question."""
    words = _words(known)
    words += [word for row in _ALIKE if set(row.split()) & set(words) for word in row.split()]
    return [
        word
        for word in _words(clause)
        if _DENIAL.fullmatch(word) or not (_NEUTRAL.fullmatch(word) or _is_among(word, words))
    ]


def _clauses(rest: str) -> Iterator[tuple[int, str]]:
    """Where each starts, and its text without any remark."""
    start = 0
    for end in [*_CLAUSE_END.finditer(rest), None]:
        yield start, _REMARK.sub("", rest[start : end.start() if end else None])
        start = end.end() if end else start


def _chosen(rest: str, mentions: list[Mention], choices: Mapping[str, str], ask: str) -> set[str]:
    """`rest` is the text with its mentions blanked. A clause that is only a name counts most."""
    alone: set[str] = set()
    worded: set[str] = set()
    for start, clause in _clauses(rest):
        own = [one for one in mentions if start <= one.start < start + len(clause)]
        names, unsaid = {one.choice for one in own}, re.sub(r"\w+_ ", "", _AMOUNT.sub("", clause))
        known = " ".join([ask, *(choices[name] for name in names)])
        if not re.search(r"\w", clause):
            alone |= names
        elif rest[:start].endswith("(") and alone | worded:
            continue  # a remark on what has been chosen
        elif not (any(one.is_initial for one in own) and _words(unsaid)):
            worded |= set() if _other_words(unsaid, known) else names
    # 'b) It doubles' is two choices, but in 'AB = 3, CD = 19, so CD' the last word decides.
    is_conclusion = re.search(r"(?:so|thus|therefore|>|[→⇒])\W*$", rest, re.I)
    return alone if is_conclusion and alone else alone | worded


def _by_its_words(text: str, choices: Mapping[str, str]) -> set[str]:
    """'shear of the bolt' for 'bolt shear', and 'it buckles' for 'buckling'."""
    clause = next(_clauses(text))[1]
    words, numbers = _other_words(clause, ""), set(re.findall(r"[\d.]*\d", clause))
    return {
        name
        for name, own in choices.items()
        if any(len(word) > 2 for word in words) and tuple(choices) != YES_NO
        if all(_is_among(word, _words(f"{name} {own}")) for word in words)
        if numbers <= set(re.findall(r"[\d.]*\d", own))
    }


def read_choices(typed: str, choices: Mapping[str, str], ask: str = "") -> list[str]:
    """The choices that are named: several only as a plain list. Raises QuantityError.

    `choices` gives each one's text, which may be empty, by its name.
    """
    if typed.strip() in choices:
        return [typed.strip()]
    text = rest = _plain(typed)
    mentions = _mentions(text, choices)
    for start, end, *_ in mentions:
        rest = rest[:start] + " " * (end - start) + rest[end:]
    if _HEDGE.search(rest):
        raise QuantityError("it offers more than one choice.")
    chosen = _chosen(rest, mentions, choices, ask)
    own = [one for one in mentions if one.choice in chosen]
    named = list(dict.fromkeys(one.choice for one in own))
    if named[1:] and not all(_JOINED.fullmatch(text, a.end, b.start) for a, b in pairwise(own)):
        raise QuantityError(f"it names {listing(named)}. Give one choice alone.")
    if not named and len(named := list(_by_its_words(text, choices))) != 1:
        raise QuantityError("it does not plainly name one of the choices.")
    return named
