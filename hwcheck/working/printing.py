"""Prints a working: the lines that some terms lead back to, topic by topic."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from hwcheck.errors import listing
from hwcheck.marking.wording import lowered
from hwcheck.working import maths as m
from hwcheck.working.evaluation import Root
from hwcheck.working.pieces import Equations, Heading, Paragraph, Piece
from hwcheck.working.terms import Datum, Fallible, Negative, Term, walk
from hwcheck.working.topics import Equation, Line, Remark, Restated, Stage, Step, Topic
from hwcheck.working.writer import Writer

LONGEST_PUT_IN, LONGEST_CONDITION = 70, 150  # letters


def lines_in(terms: Iterable[Term]) -> list[Line]:
    """The steps and equations that these formulas use directly."""
    found = walk(terms, lambda term: isinstance(term, Line))
    return [term for term in found if isinstance(term, Line)]


def in_order(terms: Iterable[Term], parts: Sequence[str] = ()) -> list[Line]:
    """Every line that they need, each after its own needs, and a topic's together if it can be."""
    needs: dict[Line, list[Line]] = {}
    waiting = lines_in(terms)
    while waiting:
        if (line := waiting.pop()) not in needs:
            shown = () if isinstance(line, Restated) else line.parts
            needs[line] = lines_in([*line.after, *shown])
            waiting += needs[line]

    def place(line: Line) -> tuple[int, int, int]:
        part, stage = line.topic.part, line.topic.stage
        is_first = part not in parts or (not part and stage == Stage.GIVENS)
        return -1 if is_first else parts.index(part), stage, line.serial

    left = sorted(needs, key=place)
    done: dict[Line, None] = {}
    while left:
        ready: dict[Topic, dict[Line, None]] = {}
        blocked = set()
        for line in left:
            own = ready.get(line.topic, {})
            if all(need in done or need in own for need in needs[line]):
                ready.setdefault(line.topic, own)[line] = None
            else:
                blocked.add(line.topic)
        # A topic that waits for a later one is printed after it, rather than in two halves.
        whole = [topic for topic in ready if topic not in blocked]
        done |= ready[(whole or list(ready))[0]]
        left = [line for line in left if line not in done]
    return list(done)


def sides_of(writer: Writer, formula: Term, is_bare: bool = False) -> list[m.Maths]:
    """In symbols, and with the numbers put in unless the value would only repeat them."""
    core = formula
    while isinstance(core, Negative | Fallible) or getattr(core, "name", "") == "abs":
        core = core.parts[0]
    in_symbols = writer.in_symbols(formula, is_bare)
    if isinstance(core, Step | Datum) or not core.parts:
        return [in_symbols] if writer.name(core) else []
    in_numbers = writer.in_numbers(formula, is_bare)
    # Long formulas put into a formula tell a reader nothing that its result does not.
    is_a_tangle = formula.letters and len(m.as_text(in_numbers)) > LONGEST_PUT_IN
    return [in_symbols] if is_a_tangle and writer.value(formula) else [in_symbols, in_numbers]


def _without_twins(writer: Writer, lines: Sequence[Line]) -> list[Line]:
    """Parts that share a section or a load work it out once."""
    first: dict[tuple[str, str], str] = {}  # the part in which each was worked

    def is_new(line: Line) -> bool:
        if not isinstance(line, Step) or line.topic.stage > Stage.PROPERTIES or line.letters:
            return True
        if isinstance(line.formula, Root):
            return True
        written = line.symbol, m.as_text(writer.in_numbers(line.formula))
        return first.setdefault(written, line.topic.part) == line.topic.part

    return [*filter(is_new, lines)] if any(line.topic.part for line in lines) else [*lines]


class Printer:
    def __init__(self, writer: Writer, lines: Sequence[Line]) -> None:
        self.writer, self.lines = writer, (lines := _without_twins(writer, lines))
        self.solved_by: dict[Line, tuple[Term, ...]] = {
            line: line.formula.system.parts
            for line in lines
            if isinstance(line, Step) and isinstance(line.formula, Root)
        }
        # An equation that gives one unknown on the spot shares that line, and needs no number.
        self.joined = {
            step: before
            for before, step in pairwise(lines)
            if self.solved_by.get(step) == (before,) and before.topic is step.topic
        }
        apart = {e for step, own in self.solved_by.items() if step not in self.joined for e in own}
        self.numbers: dict[Term, str] = {
            line: f"({n})" for n, line in enumerate((one for one in lines if one in apart), 1)
        }

    def pieces(self) -> Iterator[Piece]:
        groups = [(topic, list(own)) for topic, own in groupby(self.lines, lambda x: x.topic)]
        topics, title = [topic for topic, _ in groups], ""
        of_parts = {one.title for one in topics if one.part and one.stage != Stage.GIVENS}
        repeats_a_part = any(one.title in of_parts for one in topics if not one.part)
        for place, (topic, lines) in enumerate(groups):
            is_own = repeats_a_part and Stage.GIVENS < topic.stage < Stage.DESIGN
            part = topic.part.replace("_", " ").capitalize() or "Main model" * is_own
            if title != (title := f"{part}: {lowered(topic.title)}" if part else topic.title):
                yield Heading(title)
            if topic not in topics[:place]:
                yield from topic.opening(self.writer)
            for is_remark, run in groupby(lines, lambda line: isinstance(line, Remark)):
                if is_remark:
                    yield Paragraph(" ".join(map(self._sentence, run)))
                elif written := list(self._equations(list(run))):
                    yield Equations(written)
            if topic not in topics[place + 1 :]:
                yield from topic.closing(self.writer)

    def _sentence(self, remark: Line) -> str:
        assert isinstance(remark, Remark)
        return "".join(
            word if isinstance(word, str) else self._stated(word) for word in remark.words
        )

    def _stated(self, term: Term) -> str:
        name = self.writer.name(term)
        return f"{m.as_text(name)} = {self.writer.text(term)}" if name else self.writer.text(term)

    def _equations(self, lines: Sequence[Line]) -> Iterator[m.Maths]:
        for equations, run in groupby(lines, self.solved_by.get):
            own = list(run)
            if not equations:
                yield from (self._line(line) for line in own if line not in self.joined.values())
                continue
            found = m.joined(map(self._result, own), m.Operator(","))
            if own[0] in self.joined:
                equation = self._line(self.joined[own[0]])
                is_solved = m.as_text(equation).endswith(f": {m.as_text(found)}")
                yield equation if is_solved else m.Row([equation, m.SO, found])
            else:
                numbers = listing([self.numbers[one] for one in equations], most=len(equations))
                yield m.Row([m.Words(f"From {numbers}:"), found])

    def _result(self, step: Term) -> m.Maths:
        """A constant of a formula with bare numbers is one of those numbers."""
        is_bare = isinstance(step, Step) and step.topic.is_bare and not step.naming.ask
        name, value = self.writer.name(step), self.writer.value(step, is_bare)
        return m.chain(name, value) if value else m.Row([m.Words("this fixes"), m.chain(name)])

    def _line(self, line: Line) -> m.Maths:
        writer, is_bare = self.writer, line.topic.is_bare
        if isinstance(line, Restated):
            body = m.chain(writer.name(line), writer.value(line.before), writer.value(line))
        elif isinstance(line, Step):
            value = writer.value(line, is_bare and bool(line.letters))
            body = m.chain(writer.name(line), *sides_of(writer, line.formula, is_bare), value)
        else:
            body = self._equation(line, is_bare)
        lead = " ".join(filter(None, [self.numbers.get(line), line.lead and f"{line.lead}:"]))
        return m.Row([m.Words(lead), body]) if lead else body

    def _equation(self, line: Line, is_bare: bool) -> m.Maths:
        """In numbers. It is first given in symbols if it is a law, or has steps in letters."""
        assert isinstance(line, Equation)
        writer = self.writer
        forms = [
            m.joined((write(side, is_bare) for side in line.parts), m.EQUALS)
            for write in (self.writer.in_symbols, self.writer.in_numbers)
        ]
        if line.topic.is_collected:
            value, in_numbers = self.writer.value, self.writer.in_numbers
            sides = [value(one, is_bare) or in_numbers(one, is_bare) for one in line.parts]
            forms[1] = m.joined(sides, m.EQUALS)
        elif not all(writer.value(step) for step in lines_in(line.parts)):
            whole = (writer.written_out(side, is_bare) for side in line.parts)
            if len(m.as_text(in_the_unknown := m.joined(whole, m.EQUALS))) <= LONGEST_CONDITION:
                forms[1] = in_the_unknown
        is_plain = not any(map(self._needs_symbols, line.parts))
        return forms[1] if is_plain or forms[0] == forms[1] else m.joined(forms, m.SO)

    def _needs_symbols(self, term: Term) -> bool:
        if isinstance(term, Step):
            return bool(term.letters)
        if isinstance(term, Datum):
            return bool(term.symbol)
        return any(map(self._needs_symbols, term.parts))
