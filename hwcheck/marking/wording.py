"""What a student is told. Nothing here shows the key."""

import re

from hwcheck.errors import listing, shorten
from hwcheck.marking.compare import has_right_unit
from hwcheck.marking.key import AnswerKey
from hwcheck.quantities import units
from hwcheck.quantities.dimensions import LENGTH, PURE, describe
from hwcheck.quantities.directions import Pointing
from hwcheck.quantities.reading import Reading
from hwcheck.quantities.typeset import typeset

FOLLOW_THROUGH = "This follows correctly from your own {earlier}."
IMPRECISE = "This is rounded too far: give three or four significant digits."
NEAR = "This is within 5% of the key: check your rounding along the way."
NOT_THE_SIZE = "This is close, but the answer comes in whole steps."
NO_IDEA = "This is not the value, and no common mistake explains it. Check each step."
TUTOR = "In `hwcheck practice`, type help: the tutor finds the step that went wrong."
NOT_RIGHT = "This is not the value."
UNCHECKED = "It can be read and its unit fits. Its value is not checked here."
CHOICE_UNCHECKED = "It names a choice. Whether that is right is not checked here."
BY_HAND = "Your instructor marks this by hand."
OTHER_WAY = "This comes from another way of working the problem."

_POSITIVE = {
    "right": "to the right",
    "left": "to the left",
    "up": "upward",
    "down": "downward",
    "ccw": "counter-clockwise",
    "cw": "clockwise",
}

OF_A_LENGTH = {"tension": "lengthening", "compression": "shortening"}


def sign_convention(answer: AnswerKey) -> str:
    positive = answer.positive
    if answer.convention:
        return answer.convention
    if positive in OF_A_LENGTH and answer.unit.dimension == LENGTH:
        return f"{OF_A_LENGTH[positive]} is positive"
    return f"{_POSITIVE.get(positive, positive)} is positive" if positive else ""


def sign_asked(answer: AnswerKey) -> str:
    return "either sign" if answer.any_sign else sign_convention(answer)


def sign_of_a_step(checkpoint: AnswerKey) -> str:
    convention = sign_convention(checkpoint)
    return f"{convention}, or just its size" if convention and checkpoint.any_sign else convention


def question(checkpoint: AnswerKey) -> str:
    details = "; ".join(filter(None, [in_terms_of(checkpoint), sign_of_a_step(checkpoint)]))
    return f"{checkpoint.ask} ({details})" if details else checkpoint.ask


def in_terms_of(answer: AnswerKey) -> str:
    """'in terms of x and EI', with the units to use where the formula holds numbers."""
    if not answer.symbolic:
        return ""
    if not answer.symbolic.in_numbers:
        return f"in terms of {listing(answer.symbolic.units, most=12)}"
    symbols = (f"{n} [{typeset(unit)}]" if unit else n for n, unit in answer.symbolic.units.items())
    result = f", giving [{typeset(answer.unit_text)}]" if answer.unit_text else ""
    return f"in terms of {listing(symbols, most=12)}{result}"


def one_of(answer: AnswerKey) -> str:
    """'AB or BC', or 'a: It doubles; b: It halves'."""
    if any(answer.choices.values()):
        return "; ".join(f"{name}: {text.rstrip('.')}" for name, text in answer.choices.items())
    return listing(answer.choices, "or", most=len(answer.choices))


def by_stretch(answer: AnswerKey) -> str:
    if not answer.diagram:
        return ""
    return (
        "for each stretch, the value at each end, the shape and any peak; "
        f"in {typeset(answer.unit_text)}, with x in {answer.diagram.x_unit}"
    )


def form_asked(answer: AnswerKey, is_a_step: bool = False, on_a_page: bool = False) -> str:
    """Its unit or form, and its sign convention."""
    unit = typeset(answer.unit_text)
    form = (
        "marked by hand" * answer.by_hand
        or one_of(answer)
        or by_stretch(answer)
        or in_terms_of(answer)
        or ("degrees" if on_a_page and unit == "°" else unit)
        or "a pure number"
    )
    sign = sign_of_a_step(answer) if is_a_step else sign_asked(answer)
    return f"{form}; {sign}" if sign else form


def example(answer: AnswerKey) -> str:
    if answer.symbolic:
        return f"13{next(iter(answer.symbolic.units))}^2/17"
    return f"12.3 {answer.unit_text}".strip()


def correct(answer: AnswerKey) -> str:
    if answer.target.step:
        return "It is the key exactly."
    if answer.value and answer.relative * abs(answer.value) >= answer.absolute:
        return f"Within {answer.relative * 100:g}% of the key."
    return "Within the tolerance."


def blank(answer: AnswerKey) -> str:
    return f"Still to find: {answer.ask.rstrip('.?')}." if answer.ask else "No answer yet."


def capitalised(cause: str) -> str:
    return cause[:1].upper() + cause[1:]


def lowered(phrase: str) -> str:
    """For the middle of a sentence. A name or a symbol, such as Mohr's or AB, keeps its capital."""
    is_a_word = re.match(r"(?!Von|Tresca|Euler|Mohr|Young|Poisson|Hooke)[A-Z][a-z-]+\b", phrase)
    return phrase[0].lower() + phrase[1:] if is_a_word else phrase


def is_a_pass(typed: str) -> bool:
    """Whether a student says that they did not work a value out."""
    words = r"[-?]+|no|none|n/?a|pass|skip|help|idk|dunno|unknown"
    words += r"|.*(?:\bnot|n['’]?t|\bno idea|never)\b\D*"
    return re.fullmatch(words, typed.strip(" .").lower()) is not None


def either(hints: list[str]) -> str:
    """Slips that give the same number."""
    return " ".join([hints[0], *(f"Or {lowered(hint)}" for hint in hints[1:])])


def wrong_sign(answer: AnswerKey, reading: Reading) -> str:
    if reading.pointing.direction:
        return "The size is right, but the direction is not."
    convention = sign_convention(answer)
    return f"The size is right, but the sign is not{f': {convention}' if convention else ''}."


def no_unit(answer: AnswerKey, is_right: bool) -> str:
    unit = typeset(answer.unit_text)
    if is_right:
        return f"The number is right, but it needs its unit: {unit}."
    return f"A unit is missing, and with '{unit}' after it the number would not be right."


def unit_missing(answer: AnswerKey) -> str:
    return f"It needs a unit, such as {typeset(answer.unit_text)}."


def _kind_of(unit: units.Unit) -> str:
    return "an angle" if unit.angle and unit.dimension == PURE else describe(unit.dimension)


def wrong_unit(answer: AnswerKey, reading: Reading, unit: units.Unit) -> str:
    advice = f"Use a unit such as {typeset(answer.unit_text)}" if answer.unit_text else "Use none"
    if any(has_right_unit(other, answer) for other in units.any_case(reading.unit_text)):
        advice += "; capital letters matter"
    found = f"'{reading.unit_text}' measures {_kind_of(unit)}"
    return f"{found}, but the answer is {_kind_of(answer.unit)}. {advice}."


def read_as(shown: str, pointing: Pointing, unmarked: tuple[str, ...]) -> str:
    direction, convention, _ = pointing
    notes = ", ".join(filter(None, [direction, convention and f"{convention} positive"]))
    text = f"Read as {shown} ({notes})." if notes else f"Read as {shown}."
    if unmarked:
        remarks = listing(f"'{shorten(remark, 40)}'" for remark in unmarked)
        text += f" Not marked: {remarks}."
    return text
