"""Mathematics as MathML, which browsers set and screen readers speak with no script."""

from collections.abc import Iterator

from markupsafe import Markup

from hwcheck.reports.plain_text import visible
from hwcheck.working import maths as m

_SIGNS = {"-": "−"}
_FENCES = {"<": "⟨", ">": "⟩"}
_WIDE = Markup('<mspace width="0.5em"></mspace>')
_THIN = Markup('<mspace width="0.17em"></mspace>')


def _element(tag: str, *content: Markup | str, attributes: str = "") -> Markup:
    """Text is escaped here, and nowhere else."""
    inner = Markup().join(one if isinstance(one, Markup) else visible(one) for one in content)
    return Markup(f"<{tag}{attributes}>") + inner + Markup(f"</{tag}>")


def _upright(text: str) -> Markup:
    return _element("mtext", text.replace(" ", "\xa0"))


def _name(text: str) -> Markup:
    letter, subscript, rest = m.parts_of(text)
    base = _element("mrow", *(_element("mi", one) for one in m.letters_of(letter)))
    if subscript:
        base = _element("msub", base, _element("mtext", subscript))
    return _element("mrow", base, _words(rest)) if rest else base


def _words(text: str) -> Markup:
    pieces = m.names_in(text)
    return _element("mrow", *((_name if n % 2 else _upright)(x) for n, x in enumerate(pieces) if x))


def _amount(amount: m.Amount) -> Markup:
    number = _element("mn", amount.number.replace("-", "−"))
    if not amount.unit:
        return number
    gap = [] if m.touches_its_number(amount.unit) else [_THIN]
    return _element("mrow", number, *gap, _upright(amount.unit))


def _row(row: m.Row) -> Iterator[Markup]:
    for place, item in enumerate(row.items):
        gap = m.gap_between(row.items[place - 1] if place else None, item)
        if gap != "none":
            yield _WIDE if gap == "wide" else _THIN
        yield _markup(item)


def _markup(maths: m.Maths) -> Markup:
    match maths:
        case m.Name():
            return _name(maths.text)
        case m.Amount():
            return _amount(maths)
        case m.Operator():
            return _element("mo", _SIGNS.get(maths.text, maths.text))
        case m.Words():
            return _words(maths.text)
        case m.Fraction():
            return _element("mfrac", _markup(maths.top), _markup(maths.bottom))
        case m.Raised():
            return _element("msup", _markup(maths.base), _markup(maths.exponent))
        case m.Radical():
            return _element("msqrt", _markup(maths.inner))
        case m.Fenced():
            # Only round a fraction need they grow.
            stretchy = "" if "/" in m.as_text(maths.inner) else ' stretchy="false"'
            left, right = (
                _element("mo", _FENCES.get(one, one), attributes=stretchy) for one in maths.fences
            )
            return _element("mrow", left, _markup(maths.inner), right)
    return _element("mrow", *_row(maths))


def mathml(line: m.Maths, width: int = 60) -> Markup:
    """A browser never breaks a formula, so a line is several, of about `width` letters."""
    first, *rest = m.broken(line, width)
    pieces = [_markup(first), *map(_continued, rest)]
    return Markup("<wbr>").join(
        _element("math", piece, attributes=' displaystyle="true"') for piece in pieces
    )


def _continued(row: m.Row) -> Markup:
    """After something empty, a leading minus is spaced as a subtraction."""
    before = Markup("<mi></mi>") if isinstance(row.items[0], m.Operator) else _WIDE
    return before + Markup().join(_row(row))
