"""The working for stress in space: invariants, principal stresses, and the stress on a plane."""

import math
from collections.abc import Iterable, Sequence

from hwcheck.mechanics.tolerances import ACCURACY, NEGLIGIBLE, ROUND_OFF
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.stress_state.steps_axes import NO_STRESS, RANKED, Components, Wording
from hwcheck.solvers.stress_state.steps_criteria import absolute_shear
from hwcheck.working import polynomials
from hwcheck.working.evaluation import Evaluation, Root, System
from hwcheck.working.functions import sqrt, total
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.terms import ZERO, Number, Term
from hwcheck.working.topics import TENSION, Naming, Sign, Stage, Topic, Unknown

COSINES = dict(zip("xyz", "lmn", strict=True))
_INVARIANTS = "The invariants are the trace, the sum of the 2 × 2 minors, and the determinant."
_ORDINALS = {1: "First", 2: "Second", 3: "Third"}
_ROOTS = "The principal values are the three roots of the cubic, in order with their signs."
_DIRECTION = "A principal direction solves (σ_x - σ) l + τ_xy m + τ_xz n = 0 and its two fellows."
_TRACTION = "Each component of the stress on a plane is a row of the matrix times the unit normal."
_ACROSS = "The normal stress is the part of the stress on the plane that lies along its normal."
_ALONG = "The shear is what is left of the stress on the plane, once its normal part is taken out."


def _pair(one: str, other: str) -> str:
    return one if one == other else "".join(sorted(one + other))


def _stresses(terms: Iterable[Term]) -> Term:
    return NO_STRESS if (whole := total(terms)) is ZERO else whole


class _Cubic(System):
    """One root of σ³ - I1 σ² + I2 σ - I3, by its rank. A search would fail on a double root."""

    def __init__(self, equation: Term, sigma: Unknown, rank: int) -> None:
        self.rank = rank
        super().__init__([equation], [sigma])

    def rebuilt(self, *parts: Term) -> Term:
        return _Cubic(parts[0], self.unknowns[0], self.rank)

    def solved(self, evaluation: Evaluation, guess: Sequence[float]) -> list[float]:
        (sigma,) = self.unknowns
        cubic = evaluation.expanded(self.parts[0], [sigma])
        a, b = (cubic.get(frozenset([(sigma, power)]), 0.0) for power in (2.0, 1.0))
        mean, c = -a / 3, cubic.get(polynomials.CONSTANT, 0.0)
        reach = math.sqrt(mean**2 - b / 3)
        cosine = -(mean**3 + a * mean**2 + b * mean + c) / (2 * reach**3)
        if abs(cosine) > 1 + ACCURACY:
            raise ArithmeticError("the cubic has only one real root")
        if abs(cosine) > 1 - ROUND_OFF:  # a double root, which round-off would split
            cosine = math.copysign(1, cosine)
        root = mean + 2 * reach * math.cos((math.acos(cosine) - math.tau * self.rank) / 3)
        return [root if abs(root) > NEGLIGIBLE * reach else 0.0]


class Space:
    def __init__(self, work: Inputs, stress: Components, stated: Term) -> None:
        """It serves for strain too."""
        self.work, self.stress, self.words, self.stated = work, stress, stress.words, stated
        self.plural = "stresses" if self.words.is_stress else "strains"
        self.topic = work.topic(f"Invariants{self.words.where}", Stage.STRESS, _INVARIANTS)
        self.of_roots = work.topic(
            f"Principal {self.plural}{self.words.where}", Stage.STRESS, _ROOTS
        )
        self.sigma = (
            Unknown(Naming("σ"), d.STRESS) if self.words.is_stress else Unknown(Naming("ε"), d.PURE)
        )
        self.principal = Components(RANKED, self.words, self._root)

    @once
    def invariant(self, power: int) -> Term:
        x, y, z, xy, xz, yz = (self.stress[one] for one in ("x", "y", "z", "xy", "xz", "yz"))
        if not self.words.is_stress:
            xy, xz, yz = xy / 2, xz / 2, yz / 2
        terms = {
            1: [x, y, z],
            2: [x * y, y * z, z * x, -(xy**2), -(xz**2), -(yz**2)],
            3: [x * y * z, 2 * xy * xz * yz, -(x * yz**2), -(y * xz**2), -(z * xy**2)],
        }[power]
        ask = f"{_ORDINALS[power]} invariant of the {self.words.noun}{self.words.where}"
        symbol = f"{'I' if self.words.is_stress else 'J'}_{power}{self.words.tag}"
        formula = total(terms)
        if formula is ZERO:
            formula = Number(0, terms[0].dimension)
        sign = Sign(is_theirs=power == 2)  # some books give it the other sign
        return self.topic.step(symbol, formula, ask, sign=sign, after=[self.stated])

    @once
    def _cubic(self) -> tuple[Term, Term]:
        s, (I1, I2, I3) = self.sigma, map(self.invariant, (1, 2, 3))
        equation = self.of_roots.equation("", s**3 - I1 * s**2 + I2 * s - I3)
        return equation, self.of_roots.remark(f"Its three roots are the principal {self.plural}.")

    def _root(self, axis: str) -> Term:
        if axis == "xy":
            return absolute_shear(self.of_roots, self.principal)
        equation, remark = self._cubic()
        root = Root(_Cubic(equation, self.sigma, "xyz".index(axis)), 0)
        return self.words.step(self.of_roots, RANKED[axis], root, after=[remark])

    @once
    def direction(self, sigma: Term, rank: str) -> dict[str, Term]:
        """The cosines of a principal stress: the cofactors of a row, scaled to a length of 1."""
        tag, title = self.words.tag, f"Direction of σ_{rank}{self.words.where}"
        topic = self.work.topic(title, Stage.STRESS, _DIRECTION)

        def entry(row: str, column: str) -> Term:
            own = self.stress[_pair(row, column)]
            return own - sigma if row == column else own

        def cofactors(one: str, other: str) -> list[Term]:
            return [
                total([entry(one, a) * entry(other, b), -(entry(one, b) * entry(other, a))])
                for a, b in ("yz", "zx", "xy")
            ]

        rows = {"first": cofactors(*"yz"), "second": cofactors(*"zx"), "third": cofactors(*"xy")}
        row = max(rows, key=lambda one: math.hypot(*(term.value for term in rows[one])))
        remark = topic.remark(
            f"Subtract σ_{rank} from the diagonal of the matrix of stress. The cofactors of its "
            f"{row} row then point along the direction."
        )
        a, b, c = (
            topic.step(f"{letter}_{rank}{tag}", term, after=[remark])
            for letter, term in zip("abc", rows[row], strict=True)
        )
        k = topic.step(f"k_{rank}{tag}", sqrt(a**2 + b**2 + c**2))
        first = next(one for one in (a, b, c) if abs(one.value) > NEGLIGIBLE * k.value)
        which = {"max": "greatest", "mid": "middle", "min": "least"}[rank]
        return {
            letter: topic.step(
                f"{letter}_{rank}{tag}",
                own / k if first.value > 0 else -own / k,
                f"Cosine between {axis} and the {which} principal stress{self.words.where}",
                sign=Sign(is_theirs=True),
            )
            for (axis, letter), own in zip(COSINES.items(), (a, b, c), strict=True)
        }


class Slant:
    """The stress on a plane in space. Has a method for each of its results."""

    def __init__(
        self, topic: Topic, words: Wording, stress: Components, normal: Sequence[Term], stated: Term
    ) -> None:
        self.topic, self.words, self.stress, self.stated = topic, words, stress, stated
        length, tag = sqrt(total(part**2 for part in normal)), words.tag
        if not math.isclose(length.value, 1) or length.letters:
            size = topic.step(f"N{tag}", length, lead="The length of the normal")
            normal = [ZERO if part.is_zero else part / size for part in normal]
        self.cosines = {
            axis: topic.step(
                letter + tag,
                part,
                f"Cosine between {axis} and the normal of the plane{words.where}",
                "Divide the normal by its length.",
            )
            for (axis, letter), part in zip(COSINES.items(), normal, strict=True)
        }

    @once
    def traction_along(self, axis: str) -> Term:
        formula = _stresses(self.stress[_pair(axis, one)] * n for one, n in self.cosines.items())
        ask = f"Component along {axis} of the stress on the plane{self.words.where}"
        symbol, sign = f"t_{axis}{self.words.tag}", Sign(convention=f"along +{axis} is positive")
        return self.topic.step(symbol, formula, ask, _TRACTION, sign, after=[self.stated])

    @once
    def traction(self) -> Term:
        formula = sqrt(total(self.traction_along(axis) ** 2 for axis in "xyz"))
        ask, principle = "Size of the whole stress on the plane", "Add its components as a vector."
        return self.words.size(self.topic, "t", formula, ask, principle)

    @once
    def normal_stress(self) -> Term:
        formula = _stresses(self.traction_along(axis) * n for axis, n in self.cosines.items())
        ask = f"Normal stress on the plane{self.words.where}"
        return self.topic.step(f"σ_n{self.words.tag}", formula, ask, _ACROSS, TENSION)

    @once
    def shear_stress(self) -> Term:
        formula = sqrt(self.traction() ** 2 - self.normal_stress() ** 2)
        return self.words.size(self.topic, "τ_n", formula, "Shear stress on the plane", _ALONG)
