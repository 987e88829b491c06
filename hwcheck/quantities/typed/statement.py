"""Finds the values that an answer states. All of them are marked, so none can ride on another."""

import re
from contextlib import suppress
from typing import NamedTuple

from hwcheck.errors import shorten
from hwcheck.quantities import units
from hwcheck.quantities.dimensions import LENGTH, PURE
from hwcheck.quantities.directions import Direction
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed import labels, remarks, tree
from hwcheck.quantities.typed.clauses import SEVERAL_VALUES, Chain, Clauses, Part, cut
from hwcheck.quantities.typed.datum import refuse_other_datum
from hwcheck.quantities.typed.functions import SPELLINGS
from hwcheck.quantities.typed.grammar import Value, readings
from hwcheck.quantities.typed.question import Question
from hwcheck.quantities.typed.signs import direction_in
from hwcheck.quantities.typed.values import constant, dimension

_COORDINATE = re.compile(r"(?:[xyzs]|θ|theta)$")


class Stated(NamedTuple):
    text: str
    direction: Direction | None = None
    divisors: tuple[str, ...] = ()  # the EI of `EI v = ...`
    limits: str = ""  # the range of a branch
    named: Direction | None = None  # in its label


class Statement(NamedTuple):
    # Each form gives the answer once: one value, or the branches of a piecewise formula.
    forms: list[list[Stated]]
    convention: Direction | None
    unmarked: tuple[str, ...]
    definitions: dict[str, str]  # of `Pb/L where b = L - a`


def whole(value: Value) -> tree.Node:
    return tree.product([(1, value.tree), (1, value.unit)]) if value.unit else value.tree


def _read(text: str, question: Question) -> list[Value]:
    """The readings of text that need not be a value at all."""
    words = re.findall(r"[^\W\d_]+", text)
    is_known = (
        units.any_case(w) or w in SPELLINGS or w in ("pi", "π", "x", "e", "E") for w in words
    )
    if question.symbols or all(is_known):  # else pint would make a tonne of the t in 2t
        with suppress(QuantityError):
            return readings(text, question)
    return []


def _has_dimension(value: Value, question: Question) -> bool:
    with suppress(QuantityError):
        return dimension(whole(value), question.dimensions) == question.dimension
    return False


def _like_the_answer(text: str, question: Question) -> bool:
    return any(_has_dimension(value, question) for value in _read(text, question))


def _is_working(text: str, question: Question) -> bool:
    """The PL/AE of `δ = PL/AE = 0.5 mm`: letters that cannot be worked out, and hide no value."""
    if _read(text, question) or not re.search(r"[^\W\d]", text) or re.search("[?±]", text):
        return False
    leads = [text[: gap.start()] for gap in re.finditer(r" (?![-+*/·^(])", text)][:12]
    return not any(_like_the_answer(lead, question) for lead in leads)


def _is_label(text: str, question: Question) -> bool:
    if labels.only_symbols(text, question.symbols) and _like_the_answer(text, question):
        return False  # wL = wL/2 gives two values
    is_number = not question.symbols and text in ("pi", "π")
    return labels.is_label(text, question) and not is_number


def _values(chain: Chain, question: Question) -> list[Stated]:
    *earlier, last = chain.parts
    divisors: list[str] = []
    named = None
    if earlier:
        divisors = labels.factor_of(earlier[0].text, question)
        if divisors or _is_label(earlier[0].text, question):
            label = earlier.pop(0)
            named = direction_in(label.text)
            earlier = [
                part
                for part in earlier
                if part.text.endswith(f" {label.text}") or not _is_working(part.text, question)
            ]
        elif not _read(earlier[0].text, question):
            raise QuantityError(f"give the answer itself, not '{shorten(earlier[0].text, 20)}'.")
    limits = " & ".join(f"({limits})" for limits in chain.ranges)
    return [
        Stated(part.text, part.direction, tuple(divisors), limits, named)
        for part in (*earlier, last)
    ]


def _is_angle(value: Value) -> bool:
    return value.unit is not None and bool(value.unit.unit.angle)


def _could_be_the_answer(other: Value, own: Value, question: Question) -> bool:
    """For a value in a remark. A place may well have the dimension of a length or an angle."""
    used, dimensions = tree.symbols_in(other.tree), question.dimensions
    if any(map(_COORDINATE.match, used)) and not isinstance(other.tree, tree.Symbol):
        return True  # a curve
    if not _has_dimension(other, question):
        return False
    if question.dimension not in (LENGTH, PURE):
        return True
    if question.symbols:  # a deflection has a load in it, and its place has none
        kinds, own_kinds = (
            {dimensions[n] for n in names} for names in (used, tree.symbols_in(own.tree))
        )
        return bool(kinds - {question.dimension}) or (bool(kinds) and kinds == own_kinds)
    if question.dimension == PURE:
        return _is_angle(own) or not _is_angle(other)
    # A deflection is far smaller than its distance along the beam.
    return own.unit is not None and 0 < abs(constant(whole(other))) < 20 * abs(constant(whole(own)))


def _refuse_second_answer(remark: str, given: Stated, question: Question) -> None:
    own = next(iter(_read(given.text, question)), None)
    words = re.split(r" ?[=≈<>≤≥@] ?| ", remark)[:16]
    start = 0
    while own and start < len(words):
        # The longest value that starts here: "2 m" and not "2".
        spans = (" ".join(words[start:end]) for end in range(len(words), start, -1))
        text = next((span for span in spans if span and _read(span, question)), words[start])
        others = _read(text, question) if text and text not in ("at", "a") else []
        is_station = question.dimension == PURE and re.search(rf"\bx ?= ?{re.escape(text)}", remark)
        is_second = any(_could_be_the_answer(other, own, question) for other in others)
        if is_second and own not in others and not is_station:
            raise QuantityError(SEVERAL_VALUES)
        start += text.count(" ") + 1


def _is_only_a_label(chain: Chain, question: Question) -> bool:
    text = chain.parts[0].text
    is_name = _is_label(text, question) and not _read(text, question)
    return not chain.parts[1:] and (is_name or bool(labels.factor_of(text, question)))


def _value_from_a_remark(found: Clauses, question: Question) -> None:
    """`Reaction at A = 5 kN`, or a place that is itself the answer: `at 2 m`."""
    chains = found.chains
    holders = [text for text in found.remarks if "=" in text or (not chains and text[:3] == "at ")]
    if holders and all(_is_only_a_label(chain, question) for chain in chains):
        place, _, value = holders[-1].rpartition("=" if "=" in holders[-1] else "at ")
        index = found.remarks.index(holders[-1])
        found.remarks[index : index + 1] = [place.strip()] * bool(chains)
        direction = chains[-1].parts[0].direction if chains else found.early_direction
        chains.append(Chain([Part(value.strip(), direction)]))


def _join_labels(found: Clauses, question: Question) -> None:
    """A label may stand apart: `sag: 5 mm`, `M at x = 2 m is 5 kN·m`, `AC (0 < x < 3): 4x`."""
    for index in reversed(range(len(found.chains) - 1)):
        label, chain = found.chains[index : index + 2]
        if (not index or label.ranges or chain.ranges) and _is_only_a_label(label, question):
            del found.chains[index]
            chain.ranges += label.ranges
            if not (chain.parts[1:] and _is_label(chain.parts[0].text, question)):
                chain.parts.insert(0, Part(label.parts[0].text))
            chain.parts[-1].direction = chain.parts[-1].direction or label.parts[0].direction


def _move_places(found: Clauses, question: Question) -> None:
    """In `wL²/8, x = L/2` the x is a place, with no 'at' to say so."""
    for chain in list(found.chains) if len(found.chains) > 1 else ():
        name, *value = (part.text for part in chain.parts)
        if (
            len(value) == 1
            and _COORDINATE.match(name)
            and not (chain.ranges or chain.parts[-1].direction)
            and found.chains[1:]
        ):
            found.chains.remove(chain)
            found.remarks.append(f"{name} = {value[0]}")


def _take_definitions(found: Clauses, question: Question) -> dict[str, str]:
    definitions = {}
    used = " ".join(chain.parts[-1].text for chain in found.chains)
    for remark in list(found.remarks) if question.symbols else ():
        match = re.fullmatch(r"(?i)(?:where|with) ([^\W\d]\w*) ?= ?(.+)", remark)
        if match and match[1] in used and not labels.only_symbols(match[1], question.symbols):
            definitions[match[1]] = match[2]
            found.remarks.remove(remark)
    # Pb/L, b = L − a
    for chain in found.chains[1:] if question.symbols else ():
        name, first = chain.parts[0].text, found.chains[0].parts[-1].text
        is_new = name in first and name.isidentifier() and not _read(first, question)
        if len(chain.parts) == 2 and is_new and not labels.only_symbols(name, question.symbols):
            definitions[name] = chain.parts[1].text
            found.chains.remove(chain)
    return definitions


def read_statement(text: str, question: Question, restates: bool = False) -> Statement:
    """`text` is in plain notation. Raises QuantityError with the cause."""
    found = cut(text, question, restates)
    definitions = _take_definitions(found, question)
    _value_from_a_remark(found, question)
    _join_labels(found, question)
    _move_places(found, question)
    if not found.chains:
        raise QuantityError("it gives no value.")
    chains = [_values(chain, question) for chain in found.chains]
    without_range = [values for values in chains if not values[0].limits]
    if chains[1:] and question.symbols and len(without_range) <= found.has_otherwise:
        chains.sort(key=lambda values: not values[0].limits)
        # A label on the first branch holds for the rest.
        divisors = chains[0][0].divisors
        forms = [
            [
                stated._replace(divisors=stated.divisors or divisors)
                for stated in (values[max(-back, -len(values))] for values in chains)
            ]
            for back in range(max(map(len, chains)), 0, -1)
        ]
        found.remarks = [r for r in found.remarks if not remarks.as_range(r, "")]
    else:
        forms = [[stated._replace(limits="")] for values in chains for stated in values]
    if len(forms) > 6 or len(found.remarks) > 6:
        raise QuantityError(SEVERAL_VALUES)
    for remark in found.remarks:
        remarks.refuse_doubt(remark)
        if not (
            question.symbols
            and (remarks.as_range(remark, "") or remarks.TELLS_A_UNIT.match(remark))
        ):
            _refuse_second_answer(remark, forms[-1][0], question)
    if found.remarks:
        refuse_other_datum(found.remarks[0], question)
    return Statement(forms, found.convention, (*found.remarks, *found.flourishes), definitions)
