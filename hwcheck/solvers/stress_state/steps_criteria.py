"""The working from three principal values: the absolute greatest shear, and criteria of yield."""

from collections.abc import Sequence

from hwcheck.solvers.stress_state.steps_axes import RANKED, Components, Wording
from hwcheck.working.functions import greatest, least, sqrt, total
from hwcheck.working.terms import Term
from hwcheck.working.topics import Step, Topic

_RANK = "Order all three principal values, with their signs. The one out of the plane counts too."
_ABSOLUTE = "The absolute greatest shear comes from the largest of the three Mohr's circles."
_TRESCA = "Tresca's stress is the greatest principal stress less the least, of all three."
_VON_MISES = "Von Mises' stress is the one in simple tension that distorts with the same energy."


def extreme(terms: Sequence[Term], is_greatest: bool) -> Term:
    """Letters are not compared in a formula, so their typical values decide."""
    terms = list(dict.fromkeys(terms))
    if any(term.letters for term in terms):
        return (max if is_greatest else min)(terms, key=lambda term: term.value)
    return (greatest if is_greatest else least)(*terms)


def ranked(topic: Topic, words: Wording, three: Sequence[Term], after: Term) -> Components:
    """Principal values in order, and the absolute greatest shear."""

    def find(axis: str) -> Term:
        if axis == "xy":
            return absolute_shear(topic, own)
        middle = sorted(three, key=lambda term: term.value)[1]
        formula = middle if axis == "y" else extreme(three, is_greatest=axis == "x")
        return words.step(topic, RANKED[axis], formula, _RANK, [after])

    own = Components(RANKED, words, find)
    return own


def absolute_shear(topic: Topic, principal: Components) -> Step:
    spread, words = principal["x"] - principal["z"], principal.words
    return words.step(topic, RANKED["xy"], spread / 2 if words.is_stress else spread, _ABSOLUTE)


def tresca(topic: Topic, principal: Components) -> Step:
    formula, ask = principal["x"] - principal["z"], "Equivalent stress by Tresca's criterion"
    return principal.words.size(topic, "σ_Tresca", formula, ask, _TRESCA)


def von_mises(topic: Topic, words: Wording, x: Term, y: Term, z: Term, *shears: Term) -> Step:
    """From the stresses on any axes. Principal axes have no shears."""
    normal = total([x**2, -(x * y), y**2])
    if not z.is_zero:
        normal = ((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / 2
    formula = sqrt(total([normal, 3 * total(tau**2 for tau in shears)]))
    return words.size(topic, "σ_vM", formula, "Von Mises stress", _VON_MISES)
