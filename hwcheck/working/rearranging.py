"""Rearranges a formula as a person would, keeping its terms as they are written."""

from hwcheck.working.functions import Function, total
from hwcheck.working.polynomials import NotAPolynomial
from hwcheck.working.terms import ONE, ZERO, Datum, Fallible, Letter, Negative, Product, Sum, Term
from hwcheck.working.topics import Equation


def terms_of(term: Term) -> tuple[Term, ...]:
    return term.parts if isinstance(term, Sum) else () if term is ZERO else (term,)


def plus_first(term: Term) -> Term:
    """b - a, where it would be -a + b."""
    terms = list(terms_of(term))
    first = next((one for one in terms if not isinstance(one, Negative)), None)
    if first is None or first is terms[0]:
        return term
    return Sum(first, *(one for one in terms if one is not first))


def opposite(term: Term) -> Term:
    """Its negative, with the sign taken inside the brackets."""
    if isinstance(term, Sum) or term is ZERO:
        return plus_first(total(map(opposite, term.parts)))
    if isinstance(term, Product) and isinstance(term.over[0], Sum):
        return Product([opposite(term.over[0]), *term.over[1:]], term.under)
    return -term


def isolated(equation: Term, unknown: Letter) -> Term:
    """The formula that a linear equation gives for an unknown. Raises NotAPolynomial."""
    times, rest = _split(equation, unknown)
    if times.value < 0:
        return cancelled(plus_first(rest) / opposite(times))
    return cancelled(opposite(rest) / times)


def cancelled(term: Term) -> Term:
    """Without a factor that is both above and below the line, as in N sin θ/sin θ."""
    if isinstance(term, Negative):
        return -cancelled(-term)
    if not isinstance(term, Product):
        return term
    over, under = list(term.over), []
    for factor in term.under:
        if twin := next((one for one in over if _are_alike(one, factor)), None):
            over.remove(twin)
        else:
            under.append(factor)
    return Product(over or [ONE], under) if under or over[1:] else (over or [ONE])[0]


def _are_alike(one: Term, other: Term) -> bool:
    one, other = _within(one), _within(other)
    if isinstance(one, Function) and isinstance(other, Function):
        is_like = (one.name, len(one.parts)) == (other.name, len(other.parts))
        return is_like and all(map(_are_alike, one.parts, other.parts))
    return one is other


def _within(term: Term) -> Term:
    is_a_wrapper = isinstance(term, Fallible) or (type(term) is Datum and not term.symbol)
    return _within(term.parts[0]) if is_a_wrapper else term


def _split(term: Term, unknown: Letter) -> tuple[Term, Term]:
    """a and b, where the term is a × unknown + b."""
    if unknown not in term.letters:
        return ZERO, term
    match term:
        case Letter():
            return ONE, ZERO
        case Equation():
            return _split(Sum(term.parts[0], opposite(term.parts[1])), unknown)
        case Negative():
            times, rest = _split(term.parts[0], unknown)
            return opposite(times), opposite(rest)
        case Sum():
            pairs = [_split(part, unknown) for part in term.parts]
            return total(times for times, _ in pairs), total(rest for _, rest in pairs)
        case Product():
            own, *more = [part for part in term.parts if unknown in part.letters]
            if own in term.over and not more:
                others = [part for part in term.over if part is not own]
                factor = Product(others or [ONE], term.under)
                times, rest = _split(own, unknown)
                return times * factor, ZERO if rest is ZERO else rest * factor
    raise NotAPolynomial
