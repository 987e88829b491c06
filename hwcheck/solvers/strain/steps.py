"""The worked solution of a `strain` model."""

from collections.abc import Iterator

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.strain.measures import Term, closing
from hwcheck.solvers.strain.model import Corner, Deformation, Gauge
from hwcheck.solvers.strain.results import SMALL, StrainSolution
from hwcheck.working.equations import chain, cleaned, plain, product, symbol, total
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import Worksheet


class _Work(Worksheet):
    def __init__(self, model: Deformation, solution: StrainSolution, notation: Notation) -> None:
        super().__init__(solution, notation)
        self.model, self.solution = model, solution
        self.motion = solution.exact if solution.exact.fits else solution.small
        self.prefix = SMALL * self.motion.is_small

    def of(self, table: str, owner: str, name: str) -> float | None:
        return self.result(table, owner, self.prefix + name)

    def name(self, result: str, owner: str) -> str:
        return symbol(self.prefix + result, owner)

    def size(self, value: float | None) -> str:
        return self.show(value, d.LENGTH)

    def new_sides(self, start: str, end: str) -> tuple[str, str] | None:
        """The run and the rise of a line once it has moved, each as a sum."""
        span, sides = self.model.span(start, end), []
        for name, before in (("ux", span.real), ("uy", span.imag)):
            first, last = self.of("points", start, name), self.of("points", end, name)
            if first is None or last is None or self.prefix:
                return None
            sides.append(
                total([self.length(part) for part in (before, last, -first) if part]) or "0"
            )
        return sides[0], sides[1]


def steps(model: Deformation, solution: StrainSolution, notation: Notation) -> Iterator[Step]:
    work = _Work(model, solution, notation)
    given = [n for n, line in model.lines.items() if model.given_elongation(line) is not None]
    for name in given:
        yield Heading(f"Line {name}")
        yield Equations(list(_line(work, name, model.lines[name])))
    if moved := list(_displacements(work)):
        yield Heading("Displacements")
        rigid = " A rigid bar keeps its lengths, and turns as a whole." * bool(model.rigid_bars)
        yield Paragraph(f"These are the movements that fit all that is given.{rigid}")
        yield Equations(moved)
    for name, line in model.lines.items():
        if name not in given and (lines := list(_line(work, name, line))):
            yield Heading(f"Line {name}")
            yield Equations(lines)
    for name, corner in model.corners.items():
        yield from _corner(work, name, corner)


def _displacements(work: _Work) -> Iterator[str]:
    for name in work.model.rigid_bars:
        if turn := work.of("rigid_bars", name, "rotation"):
            yield chain(work.name("rotation", name), work.radians(turn))
    for point in work.model.points:
        for name in ("ux", "uy"):
            if value := work.of("points", point, name):
                yield chain(work.name(name, point), work.size(value))


def _line(work: _Work, name: str, line: Gauge) -> Iterator[str]:
    span, change = work.model.span(*line.ends), work.of("lines", name, "elongation")
    if change is None:
        return
    length, delta = work.length(abs(span)), work.name("elongation", name)
    run, rise = work.length(abs(span.real)), work.length(abs(span.imag))
    slant = f"√(({run})² + ({rise})²)" if span.real and span.imag else ""
    yield chain(symbol("length", name), slant, length)
    if line.strain is not None:
        yield chain(delta, "ε L", product(plain(line.strain), length), work.size(change))
        return
    worked = ""
    if line.elongation is None and (sides := work.new_sides(*line.ends)):
        worked = f"√(({sides[0]})² + ({sides[1]})²) - {slant or length}"
        if work.model.is_a_line:
            ends = line.ends if span.real > 0 else line.ends[::-1]
            left, right = (work.of("points", end, "ux") or 0.0 for end in ends)
            worked = total([work.size(part) for part in (right, -left) if part])
    yield chain(delta, worked, work.size(change))
    strain = plain(change / abs(span))
    yield chain(work.name("strain", name), "δ/L", f"({work.size(change)})/({length})", strain)
    small = work.result("lines", name, "small_strain")
    if small is not None and plain(small) != strain:
        which = symbol("small_strain", name)
        yield f"from the movement along the line alone: {which} = {plain(small)}"


def _corner(work: _Work, name: str, corner: Corner) -> Iterator[Step]:
    measure, motion = closing(work.model, corner), work.motion
    angle = work.of("corners", name, "new_angle")
    if angle is None:
        return
    yield Heading(f"Corner {name}")
    turns = []
    for term, point in zip(measure, corner.between, strict=True):
        if motion.determines([Term("turn", term.points)]):
            turns.append(cleaned(motion.value([term]), motion.reach / work.model.size))
            way = "towards" if turns[-1] > 0 else "away from"
            how = f"turns {work.radians(abs(turns[-1]))} {way} the other side"
            yield Paragraph(f"The side {corner.at}{point} {how if turns[-1] else 'does not turn'}.")
    lines = [chain(work.name("new_angle", name), work.radians(angle))]
    if (shear := work.of("corners", name, "shear_strain")) is not None:
        worked = total([work.radians(turn) for turn in turns if turn]) if len(turns) == 2 else ""
        lines = [chain(work.name("shear_strain", name), worked, work.radians(shear))]
        small = work.result("corners", name, "small_shear_strain")
        if small is not None and not work.prefix:
            which = symbol("small_shear_strain", name)
            lines.append(f"with each angle taken as its slope: {which} = {work.radians(small)}")
    yield Equations(lines)
