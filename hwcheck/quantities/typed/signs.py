"""Finds the words that give an answer its sign: a direction, or a stated convention."""

import re

from hwcheck.quantities.dimensions import LENGTH, MOMENT
from hwcheck.quantities.directions import OPPOSITE, Direction
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed.question import Question

_SPELLINGS: dict[Direction, str] = {
    "right": r"right(?:wards?)?|[→⇒⟶➡⮕➔]|--?>",
    "left": r"left(?:wards?)?|[←⇐⟵⬅]|<--?",
    "up": r"up(?:wards?)?|[↑⇑⬆]",
    "down": r"down(?:wards?)?|[↓⇓⬇]",
    "tension": r"tension|tensile|tens|ten|elongation|elongated|extension|extended|expansion"
    r"|longer|lengthening|stretch(?:ed|ing)?|wider",
    "compression": r"compression|compressive|compressed|compr?|contraction|contracted|shorter"
    r"|shorten(?:ing|ed|s)|narrower",
    "ccw": r"c\.?c\.?w|acw|(?:counter|anti)[- ]?clockwise|[↺⟲↶]",
    "cw": r"c\.?w|clockwise|[↻⟳↷]",
    "sagging": r"sagging|sags?|smiling",
    "hogging": r"hogging|hogs?|frowning",
}
_WORD = "|".join(f"(?P<{name}>{pattern})" for name, pattern in _SPELLINGS.items())
# An arrow may touch a unit, but a word may not: "newton" does not end in a direction.
_EDGE = r"(?:(?<![^\W\d])|(?![^\W\d]))"
_NOUNS = "force|stress|strain|load|reaction|moment|couple|torque|deflection|displacement|rotation"
_PHRASE = (
    rf"(?P<open>[(\[] ?)?{_EDGE}(?:(?:acting|directed|pointing) )?(?:(?:vertically|horizontally) )?"
    r"(?:(?:the )?(?:member|bar|rod|it|(?-i:[A-Z]{2})) is )?"
    rf"(?:(?:to|towards?|of) |(?P<inch>in )(?=tension|compression|sag|hog)|in (?:the|an?) )?"
    rf"(?:the )?(?:{_WORD})\ufe0f?{_EDGE}(?: (?:{_NOUNS}))?\.?(?(open) ?[)\]])"
)
_AT_END = re.compile(rf"(?i) ?{_PHRASE}(?: (?:direction|sense))?\.?$")
_AT_START = re.compile(rf"(?i){_PHRASE}(?: of)? ?")
_LETTER = re.compile(r"(?:,? ?[(\[] ?([TC]) ?[)\]]|(?<=[^\d /*·-]),? ([TC]))\.?$", re.IGNORECASE)
_ANY = "|".join(_SPELLINGS.values())
_ANY_WORD = re.compile(_ANY, re.IGNORECASE)  # far quicker to look for than a whole phrase
_PLUS, _MINUS = r"positive|pos\b\.?|plus|\+(?:ve)?", r"negative|neg\b\.?|minus|-(?:ve)?"
_IS = r"(?: ?[=:]| is| are| as| (?:is )?taken(?: as)?| means| indicates| for| in)? ?"
_CONVENTION = re.compile(
    rf"(?i)(?:(?:taking|with|assuming|using|where) )?(?<![^ (\[,;])"
    rf"(?:(?:to the )?(?P<first>{_ANY})(?: direction| moments?)?{_IS}"
    rf"(?:(?P<plus>{_PLUS})|negative|-ve)"
    rf"|(?:(?P<plus_first>{_PLUS})|negative|minus|-ve)(?: sign)?{_IS}(?:to the )?(?P<last>{_ANY}))"
    r"(?: convention)?(?= ?(?:[,;:)\].]|$| (?:at|for|and) ))"
)
_AXIS = re.compile(
    rf"(?i)(?<= )(?P<open>\()?(?P<lead>(?:in|along) (?:the )?)?(?:{_PLUS}|(?P<minus>{_MINUS}))? ?"
    r"(?P<axis>[xy])(?P<noun>[- ](?:direction|dir\b\.?|axis))?(?(open)\))(?= ?(?:[,;.]|$| at ))"
)
_X_AXIS = r" (?:the )?(?:(?:positive |\+)?x(?:[- ]axis)?|horizontal)\b"
_OTHER_PHRASES = [
    (rf"(?:(?<=°)|(?<=deg)|(?<=degrees)|(?<=rad)) above{_X_AXIS}", " ccw"),
    (rf"(?:(?<=°)|(?<=deg)|(?<=degrees)|(?<=rad)) below{_X_AXIS}", " cw"),
    (rf"(?<=wise) from{_X_AXIS}|(?<=cw) from{_X_AXIS}", ""),
]
_FIBRES = {"tension bottom": "sagging", "tension top": "hogging"}
_FIBRES |= {"compression top": "sagging", "compression bottom": "hogging"}
_FIBRE = re.compile(
    r"\b(tension|compression) (?:on|at|in) (?:the )?(top|bottom)(?: fib\w+| side| face)?"
)


def _named(word: str) -> Direction:
    return next(name for name, ways in _SPELLINGS.items() if re.fullmatch(ways, word, re.I))


def split_convention(text: str, question: Question) -> tuple[str, Direction | None]:
    """Take out 'ccw positive' or '↑+', and write 'in the -y direction' as 'down'."""
    stated: set[Direction] = set()

    def convention(match: re.Match[str]) -> str:
        direction = _named(match["first"] or match["last"])
        stated.add(direction if match["plus"] or match["plus_first"] else OPPOSITE[direction])
        return ";"

    def axis(match: re.Match[str]) -> str:
        has_sign = re.search(
            f"(?i){_PLUS}|{_MINUS}", match[0][: match.start("axis") - match.start()]
        )
        is_named = match["lead"] or match["noun"] or (has_sign and match["open"])
        if not is_named or (
            match["axis"] in question.symbols and not match["noun"] and not match["lead"]
        ):
            return match[0]
        inches = "in " * (match[0].startswith("in ") and question.dimension == LENGTH)
        inches *= text[: match.start()].strip()[-1:].isdigit()
        positive: Direction = "right" if match["axis"] in "xX" else "up"
        if not has_sign:
            stated.add(positive)
            return inches + ";"
        return inches + (OPPOSITE[positive] if match["minus"] else positive)

    if question.dimension == MOMENT:
        text = _FIBRE.sub(lambda match: _FIBRES[f"{match[1]} {match[2]}"], text)
    for phrase, direction in _OTHER_PHRASES:
        text = re.sub(phrase, direction, text, flags=re.IGNORECASE)
    rest = _CONVENTION.sub(convention, _AXIS.sub(axis, text))
    if any(OPPOSITE[direction] in stated for direction in stated):
        raise QuantityError("it takes two opposite directions as positive.")
    rest = re.sub(r"[(\[][ ,;]*;[ ,;]*[)\]]", ";", rest)
    return rest, min(stated, default=None)


def direction_in(label: str) -> Direction | None:
    """The 'down' of `downward deflection = 2 mm`. A left reaction is only on the left."""
    words = [word for word in label.split() if word.lower() not in ("left", "right")]
    return next((_named(word) for word in words if re.fullmatch(_ANY, word, re.I)), None)


def split_direction(text: str, question: Question) -> tuple[str, Direction | None]:
    """Take a direction off either end."""
    if match := _ANY_WORD.search(text) and (_AT_END.search(text) or _AT_START.match(text)):
        rest = (text[: match.start()] + text[match.end() :]).strip()
        is_length = question.dimension == LENGTH and not question.symbols
        if match["inch"] and not match["open"] and is_length and rest[-1:].isdigit():
            rest += " in"  # 0.5 in compression
        return rest, next(name for name in _SPELLINGS if match[name])
    match = _LETTER.search(text) or re.fullmatch("(?i)([TC])()", text)
    letter = (match[1] or match[2]) if match else ""
    # C may be Celsius, and T a torque.
    is_taken = letter in question.symbols or re.search("(?:Δ|elta) T$", text)
    if match and not (question.dimension.temperature or is_taken):
        return text[: match.start()], "tension" if letter in "Tt" else "compression"
    return text, None
