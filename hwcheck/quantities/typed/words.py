"""Splits a run of letters into the symbols and functions in it: wL, E_1A_1, Pcosθ."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from hwcheck.quantities.typed.functions import NEED_NO_BRACKET, SPELLINGS

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
GREEK = dict(zip(_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= {name.title(): letter.upper() for name, letter in GREEK.items()}
# Letters of other alphabets that cannot be told from Latin ones.
_TWINS = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕКМНОРСТХаеорсух", "ABEZHIKMNOPTYXoABEKMHOPCTXaeopcyx")
_BY_NAME = {ord(letter): name for name, letter in GREEK.items()} | {ord("_"): None}
_LOOK_ALIKES = [
    *[("w", "omega"), ("v", "nu"), ("v", "upsilon"), ("nu", "upsilon"), ("u", "mu"), ("nu", "mu")],
    *[("p", "rho"), ("a", "alpha"), ("y", "gamma"), ("k", "kappa"), ("x", "chi"), ("t", "tau")],
    *[("eps", "epsilon"), ("phi", "Ø"), ("phi", "ø"), ("sig", "sigma"), ("d", "Delta")],
]
MOST_SPLITS = 3


class Piece(NamedTuple):
    kind: Literal["symbol", "function", "number", "pi"]
    name: str


class Split(NamedTuple):
    guesses: int  # letters taken for another case or a look-alike
    pieces: tuple[Piece, ...]


def spelled(text: str) -> str:
    """Greek by name and no underscores, so that θ_0 and theta0 are one."""
    return text.translate(_TWINS).translate(_BY_NAME)


def halves(symbols: tuple[str, ...]) -> dict[str, str]:
    """EI is one symbol to the author, but E times I to a student: {letter: symbol}."""
    pairs = [s for s in symbols if re.fullmatch("[A-Z]{2}", s) and not set(s) & set(symbols)]
    return {letter: pair for pair in pairs for letter in pair}


def _look_alikes(spelling: str) -> set[str]:
    found = {spelling.replace("0", "o"), re.sub("(?<=.)o$", "0", spelling)}
    found |= {spelling.replace("I", "l"), spelling.removesuffix("0")}
    for pair in _LOOK_ALIKES:
        for one, other in (pair, pair[::-1]):
            rest = spelling.removeprefix(one)
            # The t of theta is not a letter of its own.
            is_letter = len(one) > 1 or not any(map(spelling.startswith, GREEK))
            if rest != spelling and is_letter and (rest[:1].isupper() or "Delta" not in pair):
                found.add(other + rest)
    return found


@lru_cache(maxsize=256)
def _vocabulary(symbols: tuple[str, ...]) -> list[tuple[str, Piece]]:
    names = [*symbols, *halves(symbols)]
    functions = [(spelling, Piece("function", name)) for spelling, name in SPELLINGS.items()]
    return [*((spelled(n), Piece("symbol", n)) for n in names), ("pi", Piece("pi", "")), *functions]


@lru_cache(maxsize=256)
def _guesses(symbols: tuple[str, ...]) -> list[tuple[str, Piece]]:
    """Spellings in small letters, for symbols that they can stand for."""
    return [
        (other.lower(), piece)
        for spelling, piece in _vocabulary(symbols)
        if piece.kind == "symbol"
        for other in [spelling, *sorted(_look_alikes(spelling) - {spelling})]
    ]


def _starts(word: str, start: int, symbols: tuple[str, ...]) -> list[tuple[int, int, Piece]]:
    """What could start here: (guesses, length, piece)."""
    exact = {spelling for spelling, piece in _vocabulary(symbols) if piece.kind == "symbol"}
    found = []
    for spelling, piece in _vocabulary(symbols):
        typed = word[start : start + len(spelling)]
        any_case = piece.kind != "symbol" and len(spelling) > 1 and typed.lower() == spelling
        if (typed == spelling or any_case) and (piece.kind != "function" or typed not in exact):
            found.append((0, len(spelling), piece))
    for spelling, piece in _guesses(symbols):
        typed = word[start : start + len(spelling)]
        if typed.lower() == spelling and typed not in exact:
            found.append((1, len(spelling), piece))
    # A number stands inside a word only after a function, as in cos2θ.
    if (number := re.match(r"\d+", word[start:])) and re.search(
        "(?i)(sin|cos|tan|sec|cot|sqrt|ln)$", word[:start]
    ):
        found.append((0, len(number[0]), Piece("number", number[0])))
    return found


@lru_cache(maxsize=4096)
def splits(typed: str, symbols: tuple[str, ...], before_bracket: bool = False) -> list[Split]:
    """The likeliest ways to split a word. Guesses are offered only if nothing fits exactly."""
    word = spelled(typed)
    from_here: dict[int, list[Split]] = {len(word): [Split(0, ())]}
    for start in reversed(range(len(word))):
        found = {
            Split(guesses + rest.guesses, (piece, *rest.pieces))
            for guesses, length, piece in _starts(word, start, symbols)
            for rest in from_here.get(start + length, ())
            if piece.kind != "function"
            or piece.name in NEED_NO_BRACKET
            or (before_bracket and not rest.pieces)
        }
        # With a symbol a, asinθ is a sin θ before it is an arcsine.
        order = sorted(
            found, key=lambda s: (s.guesses, s.pieces[0].kind != "symbol", len(s.pieces), s)
        )
        from_here[start] = order[:MOST_SPLITS]
    best = from_here[0] if word else []
    return [split for split in best if not split.guesses] or best
