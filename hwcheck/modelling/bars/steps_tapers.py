"""The textbook's integrals along a tapered bar. Its near end, 1, is the thinner."""

from typing import TYPE_CHECKING

from hwcheck.working.functions import Function, total
from hwcheck.working.inputs import NotWorked
from hwcheck.working.terms import PI, ZERO, Term

if TYPE_CHECKING:
    from hwcheck.modelling.bars.steps_members import Member


class Taper:
    def __init__(self, member: "Member") -> None:
        self.member, self.n = member, member.count()

    def _ends(self, key: str) -> tuple[Term, Term]:
        member = self.member
        return member.size(key, member.near), member.size(key, member.far)

    def _squares(self, *times: int) -> Term:
        """Of d₁², d₁d₂ and d₂², less the same of the bore."""
        terms = []
        for key, sign in (("diameter", 1), ("inner_diameter", -1)):
            d1, d2 = self._ends(key)
            own = [times[0] * d1**2, times[1] * d1 * d2, times[2] * d2**2]
            terms += [term if sign > 0 else -term for term in own]
        return total(terms)

    def volume(self) -> Term:
        L = self.member.length()
        if self.member.keys.area:
            return self.n * total(self._ends("area")) * L / 2
        return self.n * PI * self._squares(1, 1, 1) * L / 12

    def centroid(self) -> Term:
        if self.member.keys.area:
            A1, A2 = self._ends("area")
            return total([A1, 2 * A2]) / (3 * total([A1, A2]))
        return self._squares(1, 2, 3) / (4 * self._squares(1, 1, 1))

    def stretch(self, N: Term, L: Term, E: Term) -> Term:
        """∫ N dx/(AE), with N at the near end."""
        member = self.member
        if member.spreads:
            raise NotWorked
        pulled = ZERO if member.bar.is_pointed else self.by_force(N, L, E)
        by_weight = [-cosine * self._by_weight(L, E) for cosine in member.gravity]
        return total([pulled, *by_weight])

    def by_force(self, N: Term, L: Term, E: Term) -> Term:
        if self.member.keys.area:
            A1, A2 = self._ends("area")
            return N * L * Function("ln", A2 / A1) / (self.n * E * (A2 - A1))
        d1, d2 = self._ends("diameter")
        if not self.member.keys.inner_diameter:
            return 4 * N * L / (self.n * PI * E * d1 * d2)
        b1, b2 = self._ends("inner_diameter")
        if not (skew := d1 * b2 - d2 * b1).value:
            return 4 * N * L / (self.n * PI * E * (d1 + b1) * (d2 - b2))
        ratio = (d2 + b2) * (d1 - b1) / ((d1 + b1) * (d2 - b2))
        return 2 * N * L * Function("ln", ratio) / (self.n * PI * E * skew)

    def _by_weight(self, L: Term, E: Term) -> Term:
        """As it hangs from its far end."""
        member = self.member
        if member.keys.inner_diameter:
            raise NotWorked
        hanging = member.constant("unit_weight") * L**2
        if member.bar.is_pointed:
            return hanging / ((4 if member.keys.area else 6) * E)
        if member.keys.diameter:
            d1, d2 = self._ends("diameter")
            return hanging * (d2 + 2 * d1) / (6 * E * d2)
        A1, A2 = self._ends("area")
        mean = (A1 + A2) / 2 - A1**2 * Function("ln", A2 / A1) / (A2 - A1)
        return hanging * mean / (2 * E * (A2 - A1))
