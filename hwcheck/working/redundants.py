"""Puts redundants back into what statics gave in terms of them."""

from collections.abc import Sequence

from hwcheck.working.evaluation import Root
from hwcheck.working.rearranging import isolated
from hwcheck.working.solving import Substitution, solve
from hwcheck.working.terms import Term
from hwcheck.working.topics import Equation, Line, Step, Topic, Unknown

COMPATIBILITY = "Compatibility"  # the title under which redundants are found


class Settled(Step):
    """A step worked again with the redundants known. `before` is in terms of them."""

    before: Term


class BackSubstitution(Substitution):
    """What one equation of statics gave is worked again as a formula, away from its free body."""

    def _again(self, term: Term, *parts: Term) -> Term:
        if not (self.topic and isinstance(term, Line)):
            return super()._again(term, *parts)
        if not isinstance(term, Step):
            return term.moved_to(self.topic, *parts)
        formula = root = parts[0]
        if isinstance(root, Root) and len(root.system.unknowns) == 1:
            formula = isolated(root.system.parts[0], root.system.unknowns[0])
        naming = term.naming._replace(principle=term.principle)
        # The first working of a root is printed too, as its free body comes with that.
        again = Settled(self.topic, naming, formula, term.lead, [term] * isinstance(root, Root))
        again.before = term
        return again


def by_statics_first(condition: Equation, sought: Unknown, topic: Topic) -> Equation:
    """A condition that fixes a redundant by statics leaves compatibility to give what is sought.

    So it is when a share of the load is given. Any other condition comes back as it is.
    """
    fitting: dict[Unknown, Sequence[Term]] = {}

    def opened(term: Term) -> Term:
        if sought not in term.letters or not term.parts:
            return term
        if isinstance(term, Settled):
            for part in term.parts:
                opened(part)
            return term.before
        is_fitted = isinstance(term, Step) and term.topic.title == COMPATIBILITY
        if is_fitted and isinstance(root := term.parts[0], Root):
            fitting[root.system.unknowns[root.index]] = root.system.parts
            return root.system.unknowns[root.index]
        return term if isinstance(term, Line) else term.rebuilt(*map(opened, term.parts))

    left, right = map(opened, condition.parts)
    by_statics = Equation(topic, condition.lead, left, right)
    match list(fitting.items()):
        case [(redundant, [Equation() as fit])] if by_statics.letters == {redundant}:
            known = BackSubstitution(solve([by_statics], [redundant]), topic)
            return topic.equation(fit.lead, known(fit.parts[0]), known(fit.parts[1]))
    return condition
