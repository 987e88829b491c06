"""What may stand on the left of an answer: one name, or a name times EI."""

import re

from hwcheck.quantities.typed.question import Question
from hwcheck.quantities.typed.words import halves, spelled, splits

_NAME = (
    r"(?:\([^()]*\)_?\w*|\|\w+\|\w+|\w+\|_\w+|[^\W\d]\w*(?:[.,]\w+)*\.?)"  # R_A, F.S., (σ_x)max
    r"(?:(?<=[a-z_α-ω][A-Z])/[A-Z]\b)?['\"]*(?: ?\([^()]*\))?(?:_\w+)?"  # φ_A/B, v'(x)
)
_DERIVATIVE = r"d(?:\^2)? ?[^\W\d]/d[^\W\d](?:\^2)?"
_LABEL = re.compile(
    rf"\|?(?:(?:{_DERIVATIVE}|{_NAME})(?: |(?<=[a-z])-(?=[a-z]{{2}})|(?=\|?$)))+(?:\d\d?)?\|?"
)
_ARITHMETIC = re.compile(
    r"(?i)\b(?:not|no|twice|half|double|triple|minus|negative|times|plus|maybe|squared?|root)\b"
    r"|\b(?:sin|cos|tan|sqrt|ln|log)(?![a-z])|^\([^()]*[-+*/][^()]*\)"
)
_RIGIDITY = re.compile(r"^(?:E ?[*·]? ?[IA]|AE|G ?[*·]? ?J|JG) ?[*·] ?")


def _squeezed(text: str) -> str:
    return re.sub(r"[ *·]", "", spelled(text)).lower()


def is_label(text: str, question: Question) -> bool:
    """One name, or a few words. Arithmetic is one only if the question asks for it: KL/r."""
    if len(text) > 80:
        return False
    if _LABEL.fullmatch(_RIGIDITY.sub("", text)) and not _ARITHMETIC.search(text):
        return True
    words = [word.strip(",.;:") for word in question.ask.split()]
    phrases = ("".join(words[n : n + more]) for n in range(len(words)) for more in range(1, 9))
    has_a_name = re.search(r"^[^\W\d]|^\d+[^\W\d]", text) and not re.fullmatch(r"[\d.]+ .*", text)
    return bool(has_a_name) and _squeezed(text) in map(_squeezed, phrases)


def only_symbols(text: str, symbols: tuple[str, ...]) -> list[str]:
    """The symbols whose product the text is, if it is nothing else."""
    found = splits(re.sub(r"[ *·]", "", text), symbols)
    if not found or found[0].guesses or any(p.kind != "symbol" for p in found[0].pieces):
        return []
    return [piece.name for piece in found[0].pieces]


def factor_of(text: str, question: Question) -> list[str]:
    """The E and I of `EI v(x)`. The P of `Pcr` and the M of `M max` are part of a name."""
    if len(text) > 40:
        return []
    text = re.sub(r"^\((\w+)\)", r"\1 ", text)
    for length in reversed(range(1, len(text))):
        for factor, name in ((text[:length], text[length:]), (text[-length:], text[:-length])):
            is_product = len(re.findall("[A-Z]", factor)) > 1 or factor.strip()[-1:] in ("*", "·")
            is_subscript = name.endswith("_") or name.startswith("_") or factor.startswith("_")
            is_subscript |= not text.startswith(factor) and not set(factor) & set("EG")
            names = (
                only_symbols(factor, question.symbols) if is_product and not is_subscript else []
            )
            if (
                names
                and _LABEL.fullmatch(name.strip(" *·"))
                and not only_symbols(text, question.symbols)
            ):
                whole = halves(question.symbols)
                pairs = [whole[name] for name in names if name in whole]
                return [name for name in names if name not in whole] + pairs[::2]
    return []
