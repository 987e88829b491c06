"""Turns what an author wrote into terms, which lead back through each model's working."""

from collections.abc import Iterator, Mapping, Sequence

from hwcheck.errors import listing
from hwcheck.modelling.materials import CONSTANTS
from hwcheck.modelling.steps_materials import Constants
from hwcheck.problems.solving.problem import Problem
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.variants import asks_of
from hwcheck.quantities.dimensions import describe
from hwcheck.quantities.expression import Call, Chain, Constant, Tree
from hwcheck.working.functions import Function
from hwcheck.working.inputs import Inputs, NotWorked, Working, once
from hwcheck.working.notation import qualified, symbol
from hwcheck.working.pieces import Paragraph
from hwcheck.working.terms import Datum, Given, Negative, Number, Symbol, Term
from hwcheck.working.topics import Naming, Stage, Step, Topic, Unknown

# Points, members and the like. A larger model is no homework to do by hand.
LARGEST_WORKED = 120
# No mark rests on a working, so nothing that goes wrong in one may stop a class from being graded.
# The solver's value is then printed without it, and is listed in `unworked`, which the tests check.
OBSTACLES = (Exception,)
_GIVENS = "Work it out from the givens, with its units."
_UNWORKED = Paragraph("These are not worked by hand here. The solver gives:")


class Reader:
    def __init__(self, problem: Problem, solved: Solved) -> None:
        self.problem, self.solved = problem, solved
        self.givens = Topic("From the givens", Stage.GIVENS, _GIVENS)
        self.results = Topic("Results", Stage.CRITERIA, opening=lambda writer: [_UNWORKED])
        self.unworked: list[str] = []  # the results that have no working
        self.stated: dict[str, Term] = {}  # such as limits.NAME and answers.NAME

    def have_found(self, found: Sequence[Term]) -> None:
        for part in [*self.solved.parts, ""]:
            self._inputs(part).found = found

    def read(self, written: object, stated: Mapping[str, Term] | None = None) -> Term:
        return self._term(self.solved.givens.parse(written).tree, {**self.stated, **(stated or {})})

    def checked(self, written: object) -> Term:
        """Never a working that ends at another value than the solver's. Raises QuantityError."""
        right = self.solved.scope.evaluate(written)
        try:
            term = self.read(written)
            if abs(term.value - right.value) <= 1e-6 * right.size:
                return term
        except OBSTACLES:
            pass
        names = self.solved.givens.parse(written).names
        try:
            return self.read(written, {name: self._unworked(name) for name in names if "." in name})
        except OBSTACLES:
            return Number(right.value, right.dimension)

    def _term(self, tree: Tree, stated: Mapping[str, Term]) -> Term:
        if isinstance(tree, str):
            return stated.get(tree) or (self.result(tree) if "." in tree else self.given(tree))
        if isinstance(tree, Constant):
            return Number(tree.value.value, tree.value.dimension, tree.text.strip())
        if isinstance(tree, Call):
            arguments = [self._term(argument, stated) for argument in tree.arguments]
            if tree.function == "-":
                return -arguments[0]
            if tree.function == "^":
                return arguments[0] ** arguments[1]
            return Function(tree.function, *arguments)
        return self._chain(tree, stated)

    def _chain(self, chain: Chain, stated: Mapping[str, Term]) -> Term:
        term = self._term(chain.first, stated)
        for operator, tree in chain.rest:
            other = self._term(tree, stated)
            if operator in "+-":
                other = other if operator == "+" else -other
                # A held point's movement is left out, as in B.ux - A.ux.
                term = term if _is_nothing(other) else other if _is_nothing(term) else term + other
            else:
                term = term / other if operator == "/" else term * other
        return term

    @once
    def given(self, name: str) -> Term:
        problem, quantity = self.problem, self.solved.givens.givens[name]
        if name in problem.givens.unknowns:
            naming = Naming(
                name, self._own_ask(name) or f"The value of {symbol(name)} that is sought"
            )
            return Unknown(naming, quantity.dimension, quantity.value)
        if name in problem.symbols:
            return Symbol(name, quantity.dimension, quantity.value)
        source = self.read(problem.givens.written[name])
        if abs(source.value - quantity.value) > 1e-9 * quantity.size:  # an alternative changed it
            source = Number(quantity.value, quantity.dimension)
        size = source.parts[0] if isinstance(source, Negative) else source
        if isinstance(size, Number):
            return Given(name, source, quantity.dimension)
        return self.givens.step(name, source, self._ask_for(name))

    def _own_ask(self, name: str) -> str:
        """The words of an answer that is just this given."""
        answers = self.problem.file.answers.values()
        return next((one.ask for one in answers if one.value == name and one.ask), "")

    def _ask_for(self, name: str) -> str:
        """Its name tells a student little, so failing the author's words, say what it is from."""
        problem, givens = self.problem, self.problem.givens
        if ask := asks_of(problem.file.given).get(name):
            return ask
        # Beside a model, the author's own names are no part of a student's solution.
        if problem.written_model.kind.results or problem.written_model.parts:
            return ""
        stated = [
            symbol(one)
            for one in (*givens.written, *givens.unknowns)
            if one != name and not givens.uses.get(one) and name in givens.affected_by([one])
        ]
        if not stated:
            return ""
        what = describe(self.solved.givens.givens[name].dimension).partition(" ")[2]
        sources = listing(stated, most=len(stated))
        return (
            self._own_ask(name) or f"The {what} '{symbol(name)}' that you work out from {sources}"
        )

    @once
    def result(self, dotted: str) -> Term:
        part, _ = self.solved.names.split(dotted)
        table, owner, name, _ = self.solved.names.find(dotted)
        try:
            if table == "materials" and name in CONSTANTS:
                return self._constants(part).of(owner, name)
            return self._of_its_part(self.working(part).result(table, owner, name), part)
        except OBSTACLES:
            return self._unworked(dotted)

    def _of_its_part(self, term: Term, part: str) -> Term:
        """Two models of one kind use the same symbols, so outside a part they say which it is."""
        model = self.problem.written_model
        kinds = [one.kind for one in (model, *model.parts.values())]
        if not part or sum(kind is model.parts[part].kind for kind in kinds) == 1:
            return term
        if isinstance(term, Negative):
            return -self._of_its_part(-term, part)
        if isinstance(term, Step):
            return Datum(qualified(term.symbol, part), term, term.dimension, term.naming.unit)
        return term

    @once
    def _unworked(self, dotted: str) -> Term:
        if dotted in self.stated:
            return self.stated[dotted]
        quantity = self.solved.result(dotted)
        self.unworked.append(dotted)
        return self.results.step(dotted, Number(quantity.value, quantity.dimension))

    @once
    def _inputs(self, part: str) -> Inputs:
        own = Topic(self.givens.title, Stage.GIVENS, _GIVENS, part=part)
        inputs = Inputs(self._remembered, part, own if self.solved.parts else self.givens)
        inputs.upright = self.problem.file.figure.upright
        return inputs

    def equivalents(self) -> Iterator[tuple[Term, Term]]:
        """Each value used so far that a student may rightly work out otherwise, with that way."""
        for part in [*self.solved.parts, ""]:
            yield from ((term, way()) for term, way in list(self._inputs(part).equivalents.items()))

    @once
    def _remembered(self, written: object) -> Term:
        return self.read(written)

    @once
    def _constants(self, part: str) -> Constants:
        solved = self.solved.parts[part] if part else self.solved
        return Constants(self._inputs(part), solved.model.materials)

    @once
    def working(self, part: str) -> Working:
        written, solved = self.problem.written_model, self.solved
        if part:
            written, solved = written.parts[part], solved.parts[part]
        if not written.kind.working or written.entries > LARGEST_WORKED:
            raise NotWorked
        return written.kind.working(self._inputs(part), solved.model, solved.solution)


def _is_nothing(term: Term) -> bool:
    size = term.parts[0] if isinstance(term, Negative) else term
    return isinstance(size, Number) and not size.value
