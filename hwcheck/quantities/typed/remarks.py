"""What may stand beside a value without being marked: a place, a range or a flourish."""

import re

from hwcheck.errors import shorten
from hwcheck.quantities import units
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed.brackets import masked, split, unwrapped
from hwcheck.quantities.typed.question import Question
from hwcheck.quantities.typed.signs import direction_in
from hwcheck.quantities.typed.words import splits

# The words that a remark starts with. An "in" after a number is inches.
OPENERS = (
    r"(?:(?:at|for|if|when|where|from|between|on|along|above|below|under|near|over|with|assuming) "
    r"|(?<!the )(?<!just )(?:just )?(?:to the )?(?:left|right) of (?![-\d])|@"
    r"|(?<![\d)] )in (?=(?:the|each|both|member|bar|rod|segment|shaft|span|wire|cable) "
    r"|(?-i:[A-Z]{2})\b(?<!KN)(?<!MN)(?<!MM)(?<!LB)(?<!FT)))"
)
TELLS_A_UNIT = re.compile(r"[^\W\d]\w? (?:is )?in [^\W\d]\S*$")  # x in m
_DIGITS = r"(?:\d|one|two|three|four|five)"
_AFTER = (
    rf"(?:(?:rounded |correct )?to )?{_DIGITS} ?(?:s\.? ?f|d\.? ?p|sig(?:\.|nificant)? ?"
    r"(?:fig(?:ure)?s?|digits?)|decimal(?:s| places?))"
    r"|(?:final )?ans(?:wer)?|approx(?:imately)?|rounded(?: up| down| off)?|exact(?:ly)?|q\.?e\.?d"
    r"|max(?:imum)?|minimum|(?<![\d/] )(?<!per )min|required|allowable|total|each"
    r"|constant|governs|ok"
    r"|(?:in )?magnitude|or (?:more|less|larger|greater|thicker|smaller)|throughout|everywhere"
)
_PURE = r"unitless|dimensionless|no units?|times"
_MARKS = r"[✓✔✅☑◄◀◁■□∎!]|\[-\]"
_AT_END = rf"(?i)(?:(?:^| | ?[(\[])({{}})\.?[)\]]?|{_MARKS})$"
_AT_START = re.compile(
    r"(?i)(?:(?:the |my )?(?:final )?ans(?:wer)?\b\.?(?: is\b)?|(?:so|thus|hence|therefore|use"
    r"|about|around|roughly|at least|at most|i\.e\.)(?= |$)|approx(?:\.|imately)?|ca\.|[~∴]|=>) ?"
)
_CHANGES = re.compile(
    r"\b(?:or|per|half|double|squared?|cubed|negative|opposite|revers|towards?|away|inward|outward"
    r"|zero|one|two|three|ten\b|hundred|thousand|million|kilo|mega|giga|milli|micro|over|divid)"
)
_DOUBTS = re.compile(r"(?i)\b(?:not|maybe|perhaps|possibly|either|minus|plus|times|twice)\b|[?±≠]")


def split_flourish(text: str, question: Question) -> tuple[str, str]:
    """Take 'Ans.' or '3 s.f.' off either end. The second item is what to say was not marked."""
    words = _AFTER + f"|{_PURE}" * (question.dimension == PURE)
    match = re.search(_AT_END.replace("{}", words), text)
    letters = match[0].strip(" 0123456789") if match else ""
    is_formula = letters.isalpha() and set(letters) <= set(question.symbols)  # 3dP
    if match and match[0].count("(") == match[0].count(")") and not is_formula:
        return text[: match.start()].strip(), match[1] or ""
    if question.dimension == PURE and not question.symbols and re.search(r"\d ?[x*]$", text):
        return text[:-1].strip(), "times"
    if match := _AT_START.match(text):
        return text[match.end() :], ""
    # The question's own words, as in "6 bolts".
    noun = re.search(r"(?:^| | ?\()((?:[a-z]{3,} )*?[a-z]{4,})\)?$", text)
    if noun and noun.start() and noun[0].count("(") == noun[0].count(")"):
        asked, used = _words(question.ask), _words(noun[1])
        is_plain = not (_DOUBTS.search(noun[1]) or _CHANGES.search(noun[1]))
        is_other = any(units.any_case(w) or w in question.symbols for w in noun[1].split())
        if is_plain and used <= asked and not is_other:
            return text[: noun.start()].strip(), noun[1]
    return text, ""


def without_lead(text: str) -> str:
    match = _AT_START.match(text)
    return text[match.end() :] if match else text


def _words(text: str) -> set[str]:
    return {word.removesuffix("s") for word in re.findall("[a-z]+", text.lower())}


def is_remark(text: str) -> bool:
    return bool(re.match(OPENERS, f"{text} ", re.IGNORECASE) or TELLS_A_UNIT.match(text))


def as_range(text: str, variable: str) -> str | None:
    """'for x ∈ [0, L]' or 'from 0 to L' as a comparison; None if it is none."""
    text = re.sub(r"(?i)^(?:for|if|when|where|on|over|with|at) (?:all )?", "", text)
    interval = re.fullmatch(r"(?:(\w+) ?(?:∈|in) ?)?[\[(](.+?)[,;] ?(.+)[\])]", text)
    ends = re.fullmatch(r"(?:(\w+) )?(?:from|between) (?:\w+ ?= ?)?(.+) to (?:\w+ ?= ?)?(.+)", text)
    ends = ends or re.fullmatch(r"(\w+) ?= ?(.+?)(?: to | ?\.\.+ ?)(.+)", text)
    is_one_bracket = len(re.findall(r"[(\[]", masked(text))) == 1 and not re.search("[<>≤≥]", text)
    if match := ends or (interval if is_one_bracket else None):
        name = match[1] or next(iter(re.findall(r"(\w+) ?=", text)), variable)
        return f"{match[2]} ≤ {name} ≤ {match[3]}"
    # (x > 0) & (x < a), but not the product (5x)*(x < a)
    groups = [unwrapped(group) for group, _ in split(text, re.compile("&"))]
    is_range = all(re.search("[<>≤≥]", masked(group)) for group in groups)
    is_range &= not any(re.search(r";|, | (?:if|for) ", masked(group)) for group in groups)
    return re.sub(r" \([A-Z]{2}\)$", "", text) if is_range else None


def refuse_doubt(remark: str) -> None:
    if _DOUBTS.search(remark) or len(remark) > 200:
        raise QuantityError(f"'{shorten(remark, 30)}' is neither a place nor a range.")


def is_comment(text: str, question: Question) -> bool:
    """Plain words, as in '(gap closes)', none of which could change the value beside them."""
    words = text.replace("-", " ").split()
    if (
        not re.fullmatch(r"[a-z][a-z -]{4,60}", text)
        or _DOUBTS.search(text)
        or _CHANGES.search(text)
    ):
        return False
    long = [word for word in words if len(word) > 2]
    if direction_in(text) or {"left", "right"} & set(words) or len(long) < len(words) - 1:
        return False
    return bool(long) and not any(units.any_case(w) or splits(w, question.symbols) for w in long)
