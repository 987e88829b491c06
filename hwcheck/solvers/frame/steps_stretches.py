"""The forces along a straight stretch of a frame, as polynomials in x."""

from collections.abc import Iterator, Sequence
from functools import partial, reduce
from itertools import zip_longest

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame import steps_cuts as cuts
from hwcheck.solvers.frame.steps_geometry import joined, products, values, vanishes
from hwcheck.solvers.frame.steps_statics import Equilibrium
from hwcheck.solvers.frame.steps_unit_load import UnitLoad
from hwcheck.working.axes import axis_of
from hwcheck.working.functions import read_off, signed_size, total
from hwcheck.working.inputs import once
from hwcheck.working.pieces import FreeBodyDiagram, Paragraph, Piece
from hwcheck.working.statics import AXES, Balance, FreeBody, Spread, Vector
from hwcheck.working.terms import ONE, ZERO, Letter, Negative, Power, Product, Sum, Symbol, Term
from hwcheck.working.topics import Naming, Stage, Unknown
from hwcheck.working.writer import Writer

Powers = Sequence[Term]  # the coefficients of 1, x, x² and so on


def multiplied(one: Powers, other: Powers) -> Powers:
    return [
        products((a, other[power - n]) for n, a in enumerate(one) if 0 <= power - n < len(other))
        for power in range(len(one) + len(other) - 1)
    ]


def added(polynomials: Sequence[Powers]) -> Powers:
    return list(map(total, zip_longest(*polynomials, fillvalue=ZERO)))


def powers_of(term: Term, x: Letter) -> Powers:
    """Its coefficients stay terms, so that they follow the givens."""
    if x not in term.letters:
        return [term]
    if term is x:
        return [ZERO, ONE]
    if isinstance(term, Sum):
        return added([powers_of(part, x) for part in term.parts])
    if isinstance(term, Product):
        found: Powers = [Product([ONE], term.under) if term.under else ONE]
        for factor in term.over:
            found = multiplied(found, powers_of(factor, x))
        return found
    inner = powers_of(term.parts[0], x)
    if isinstance(term, Power):
        return reduce(multiplied, [inner] * int(term.parts[1].value))
    return [-one for one in inner] if isinstance(term, Negative) else inner


def written_out(powers: Powers, x: Term, integrated: bool = False) -> Term:
    """The polynomial at x, or its integral from 0 to x, with each coefficient as one value."""
    terms = []
    for power, times in enumerate(powers, integrated):
        if not vanishes(times):
            is_open = any(isinstance(letter, Unknown) for letter in times.letters)
            size = read_off(times) if is_open else signed_size(read_off(times))
            terms.append(size * x**power / (power if integrated else 1) if power else size)
    return total(terms)


class Stretch:
    """A cut anywhere in a piece, x from the end that its free body holds.

    Under a unit load, the cut is the same as the one that it is `like`.
    """

    def __init__(self, statics: Equilibrium, index: int, like: "Stretch | None" = None) -> None:
        self.statics, self.index, self.geometry = statics, index, statics.geometry
        self.piece = piece = statics.layout.pieces[index]
        self.sense: int = like.sense if like else cuts.simpler_side(statics, index)
        self.origin, self.far = (piece.start, piece.end)[:: self.sense]
        self.name = joined(self.origin, self.far)
        self.length = self.geometry.length(piece.start, piece.end)
        # No arm vanishes by chance at this typical x.
        self.x: Unknown = like.x if like else Unknown(Naming("x"), d.LENGTH, 0.618 * piece.length)

    @once
    def balance(self) -> Balance:
        statics, x, start = self.statics, self.x, self.geometry.place(self.origin)
        along = self.geometry.along(self.index)
        sides = zip(start, along if self.sense > 0 else -along, strict=True)
        at = Vector(*(a if cosine.is_zero else a + x * cosine for a, cosine in sides))
        body = cuts.cut_off(statics, cuts.side_of(statics.parts, self.index, self.sense), at)
        body.outline = [*body.outline, (start, at)]
        if statics.loads:
            body.actions += statics.loads.spread_up_to(self.index, self.origin, at, x)
        title, stage = f"Internal forces along {self.name}", Stage.INTERNAL_FORCES
        balance = Balance(self.geometry.work, body, title, stage=stage, principle=cuts.CUT)
        balance.topic.opening, balance.topic.is_bare = partial(self._opening, body), True
        # These are drawn, and the equations are written already solved for them.
        for effort in cuts.efforts(statics.parts, self.index, self.sense):
            symbol = effort.letter + f"_{effort.axis}" * bool(effort.axis)
            body.actions.append(effort.at(at, effort.unknown(symbol)))
        return balance

    def _opening(self, body: FreeBody, writer: Writer) -> Iterator[Piece]:
        cut = f"Cut at x from {self.origin} towards {self.far}, and take {body.name}."
        sizes = [
            action.first if isinstance(action, Spread) else action.size for action in body.actions
        ]
        in_letters = any(
            isinstance(x, Symbol) for one in (self.length, *sizes) for x in one.letters
        )
        yield Paragraph(cut + f" Numbers are in {writer.base_units}." * (not in_letters))
        yield FreeBodyDiagram(body, writer)

    @once
    def curve(self, name: str) -> Term:
        """In terms of x, with the solver's sign. A unit load's has a small letter."""
        statics, member, in_space = self.statics, self.piece.member, self.geometry.model.in_space
        if statics.parts.only_pulls(member):
            return (
                statics.value(statics.parts.unknowns["member", member]) if name == "force" else ZERO
            )
        if not (in_space or name in ("force", "shear", "moment")):
            return ZERO
        letter, way = cuts.curve_way(self.geometry, self.index, name)
        way, symbol = way if self.sense > 0 else -way, f"{letter}_{self.name}"
        sign: Term = ONE
        if in_space and letter not in "NT" and (axis := axis_of(values(way))):
            way, sign = AXES[axis[1]], ONE if axis[0] == "+" else -ONE
            symbol = f"{letter[0]}_{axis[1]}({self.name})"
        is_couple, balance = letter[0] in "MT", self.balance()

        def rest(balance: Balance) -> Term:
            if is_couple:
                return cuts.moments_about(balance, balance.body.cuts[0], -way)
            return cuts.forces_along(balance, -way)

        unknowns = statics.unknowns_in(formula := rest(balance))
        if idle := [one for one in unknowns if vanishes(statics.value(one))]:
            formula = rest(statics.without(idle, balance))
        formula, after = statics.putting_in(unknowns)(formula), [*map(statics.value, idle)]
        if isinstance(statics, UnitLoad):
            symbol, after = symbol[0].lower() + symbol[1:], [*statics.after, *after]
            return sign * statics.topic.step(symbol, formula, after=after)
        lead = "ΣM = 0" if is_couple else "ΣF = 0"
        return sign * balance.topic.step(symbol, formula, lead=lead, after=after)
