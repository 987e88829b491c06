"""Reads a worked solution back as a student would, and checks each equation in it.

A symbol stands for the solver's result of that name. One that the solver does not have, such as
the radius of Mohr's circle, stands for the value that the working gives it.
"""

import re
from collections import ChainMap
from contextlib import suppress

from hwcheck.problems.showing.solution_steps import steps_of
from hwcheck.quantities.quantity import QuantityError
from hwcheck.working.equations import symbol
from hwcheck.working.steps import Equations, Heading, Paragraph, Tabulation

from .arithmetic import NAME, UNITS, Number, names_in, value_of
from .frame_symbols import frame_symbols, in_the_cut

SI = ("N", "m")
CURVES = {"N": ("force", 1, 0), "V": ("shear", 1, 0), "M": ("moment", 1, 1)}
CURVES |= {"θ": ("rotation", 0, 0), "v": ("deflection", 0, 1)}
# Under these headings, the equations are the author's own expressions.
AUTHORS = r"From the givens|Finding|Part '|Putting|The main|Checking|Answers"
FOUND_LATER = r"(?:^|: |, )((?:H[xy]|T)_\w+) = (-?\d[^,=]*)(?=,|$)"
IN_WORDS = {
    r"^(.+) at (\S+°), at x .*: Fx(.*), Fy": r"Fx = (\1) cos(\2)\3, Fy = (\1) sin(\2)",
    "^σ = 0 at y": "neutral_axis",
    "^Q at the neutral axis": "Q",
    "^A_transformed": "transformed_area",
    "^Q/t is greatest at .*: Q": "Q_there",
}
REMARKS = r" \(\S+ is positive\)|^(inner radius|about the centroid:) "


def of_type(key, kind):
    return [step for step in steps_of(key) if isinstance(step, kind)]


def equations(key):
    return [line for step in of_type(key, Equations) for line in step.lines]


def prose(key):
    return " ".join(step.text for step in of_type(key, Paragraph))


def _exact(quantity):
    doubt = 1e-9 * max(quantity.size, abs(quantity.value))
    return Number(quantity.value, doubt, quantity.dimension.force, quantity.dimension.length)


def _results(solved):
    """{owner: {symbol: its value}} for all that a model was solved for."""
    found = {}
    for table, results in solved.names.results.items():
        for owner in solved.names.owners[table]:
            own = found.setdefault(owner, {})
            for name in results:
                with suppress(QuantityError):
                    own[symbol(name, owner)] = _exact(solved.result(f"{owner}.{name}"))
    return found


def _without(owner, symbols):
    """σ_1 for σ_1(A), and σ_top for σ_A(top): under a heading that names A, it is left out."""
    patterns = {rf"\({owner}\)$|_{owner}$": "", rf"_{owner}\((\w+)\)$": r"_\1"}
    patterns[rf"\({owner}, "] = "("
    return {
        re.sub(pattern, rest, name): value
        for name, value in symbols.items()
        for pattern, rest in patterns.items()
        if re.search(pattern, name)
    }


class Reading:
    """Raises AssertionError at the first equation that does not hold."""

    def __init__(self, key):
        self.key, self.units = key, SI
        self.against_solution = []  # equations with a result, a given or an answer in them
        self.by_arithmetic = []  # those whose sides agree with each other
        self.unread = []  # those with no two sides that could be worked out
        self.rules = set()  # sides in letters that have no values, such as Tc/J
        steps = steps_of(key)
        assert not re.search(r"\b(nan|inf|None)\b", str(steps))
        self.printed, self.heading = {}, ""
        self._enter(key.solved)
        for number, step in enumerate(steps):
            if isinstance(step, Heading):
                self._heading(step.text, steps[number:])
            elif isinstance(step, Paragraph):
                self._paragraph(step.text)
            elif isinstance(step, Tabulation):
                self._table(step)
            elif isinstance(step, Equations):
                for line in step.lines:
                    self._line(line)

    def _enter(self, solved):
        self.solved, self.by_owner, self.local = solved, _results(solved), {}
        self.results = dict(ChainMap(*self.by_owner.values()))
        for part, other in solved.parts.items():
            for name, value in ChainMap(*_results(other).values()).items():
                in_part = f"{name[:-1]}, {part})" if name.endswith(")") else f"{name}({part})"
                self.results[in_part] = value
                if "_beam" in name:  # rail.moment is short for rail.beam.moment
                    self.results[name.replace("_beam", f"_{part}")] = value
        for gears in getattr(solved.model, "gears", {}).values():
            for point, size in zip(gears.ends, gears.radii or gears.teeth, strict=True):
                self.results[f"{'r' if gears.radii else 'n'}_{point}"] = Number(size)
        if solved.names.whole == "beam":
            self.results |= self._beam_constants()

    def _heading(self, text, following):
        self.heading, self.is_authors = text, bool(re.match(AUTHORS, text))
        if self.is_authors:
            part = re.fullmatch(r"Part '(\w+)'", text)
            self._enter(self.key.solved.parts[part[1]] if part else self.key.solved)
        owner = text.split()[-1]
        if text.startswith("On the plane"):
            self.local |= {f"{n}'": v for n, v in _without(owner, self.by_owner[owner]).items()}
        elif owner in self.by_owner and re.search(r" (at|of|in|section|formula for) \w+$", text):
            self.local = _without(owner, self.by_owner[owner])
            self.local["σ_3"] = self.local.get("σ_z", Number(0.0))
            if text.startswith("Stresses in") and owner in getattr(
                self.solved.model, "sections", ()
            ):
                loaded = self.solved.solution.loaded[owner]
                self.local |= {n: Number(getattr(loaded, n)) for n in ("N", "V", "M", "M_y")}
        if text == "Equilibrium" or text.startswith(("The stress at", "The strain at")):
            self.printed = {}
        if text.startswith("Stresses at the point") and self.solved.names.whole == "frame":
            self.local = in_the_cut(self.solved, owner)
        if text == "Equilibrium" and self.solved.names.whole == "frame":
            self.results = frame_symbols(self.solved, following) | self.results
        if text == "Equilibrium":  # forces at hinges and gears are used before they are found
            lines = [
                line for step in following if isinstance(step, Equations) for line in step.lines
            ]
            for line in reversed(lines):
                for name, value in re.findall(FOUND_LATER, line):
                    if number := value_of(value, {}):
                        self.printed[name] = Number(*number)

    def _paragraph(self, text):
        if found := re.search(r"forces in (\w+) and lengths in (in|\w+)", text):
            self.units = found.groups()
        found = re.match(r"(?:About|The smaller).*? (x|y|weakest|least)\b", text)
        if found and self.heading.startswith("Buckling"):
            member = self.solved.model.members[self.heading.split()[-1]]
            self.local["KL"] = Number(member.effective_length(found[1].replace("weakest", "least")))
        if found := re.search(r"at θ = (\S+) from x", text):
            self.printed["θ"] = Number(*value_of(found[1], {}))
        if found := re.search(r"(?:acts as|so(?= N_)|, at(?= P_cr)) (.+ = .+?)( along|\.$)", text):
            self._equation(found[1])
        if found := re.search(r"along (\w+) .* T\(x\) = (.+) in (\S+), with x in (\w+)", text):
            member, formula, torque, length = found.groups()
            ends = [self.solved.model.points[p] for p in self.solved.model.members[member].ends]
            x = {"x": Number(abs(ends[1] - ends[0]) / UNITS[length].value)}
            start, change = re.fullmatch(r"(\S+)(.*)", formula).groups()
            self._equation(f"T_{member}(end) = {start} + (0{change})(1 {torque})", [x])

    def _table(self, table):
        if table.headers[0] in ("Stretch", "At"):  # test_frame_steps.py reads these
            return None
        if table.headers[0].startswith("x1"):  # a polygon's sides: its A, y and I_0 follow
            return None
        if table.headers[0] not in ("Member", "Point"):
            return self._shapes(table)
        for label, *cells in table.rows:
            owner, _, side = label.partition(", ")
            for header, cell in zip(table.headers[1:], cells, strict=True):
                letter, unit = re.fullmatch(r"(\S+) \((.+)\)", header).groups()
                if letter != "x" and cell not in ("-", "not determined"):
                    name = f"{letter}_{owner}" + f"({side})" * bool(side)
                    name = name if name in self.results else f"{letter}_{owner}"
                    self._equation(f"{name} = {cell} {unit}")

    def _shapes(self, table):
        """Each shape's d and A d². The equations below the table add up its columns."""
        centroid = f"{table.headers[2][0]}_c"
        unit = re.search(r"\((.+)\)", table.headers[2])[1]
        first_moment = " + ".join(f"({row[1]})({row[2]} {unit})" for row in table.rows)
        area = " + ".join(f"({row[1]})" for row in table.rows)
        for _, A, y, _, d, moved in table.rows:
            self._equation(f"{centroid} = ({first_moment})/({area}) = {y} {unit} - ({d} {unit})")
            self._equation(f"({A})({d})² = {moved}")

    def _line(self, line):
        line = re.sub(REMARKS, "", line)
        for words, name in IN_WORDS.items():
            line = re.sub(words, name, line)
        if self.heading == "Answers":
            self._answer(line)
        elif self.is_authors or self.solved.names.whole != "beam" or not self._along_beam(line):
            for part in re.split(r"→ |: |, (?=[^,()]+(?:\(\w+\))? = )", line):
                if " = " in part:
                    self._equation(part.strip())

    def _answer(self, line):
        if self._diagram(line) or self._choice(line):
            return
        name, _, rest = line.removeprefix("with the typical values: ").partition(" = ")
        if rest and name not in self.key.by_name:  # the force whose sense is asked for
            self._equation(line)
        elif rest:
            answer = self.key.by_name[name]
            if answer.symbolic and line.startswith(name + " = "):  # its W is no watt
                rest = re.sub(r"(?<=\d) (?=[A-Za-z])", " × ", rest)
            doubt = answer.target.band if answer.target.or_zero else 0.0
            value = Number(answer.value * answer.unit.factor, doubt * answer.unit.factor)
            self._equation(f"answer = {rest}", [{"answer": value}])

    def _diagram(self, line):
        """A beam's stretch has its own V or M at each end. False if the line is no stretch."""
        found = re.fullmatch(r"(\w+) from (\S+) to (\S+) (\w+): (.*)", line)
        if found and self.solved.names.whole == "beam":
            name, *places, unit, rest = found.groups()
            if (diagram := self.key.problem.file.answers[name].diagram).part:
                return True
            letter = {"shear": "V", "moment": "M", "force": "N"}[diagram.of]
            *values, of = re.match(r"(\S+)(?: to (\S+))? ([^,]+)", rest).groups()
            for x, value, side in zip(places, values, (-1, 0), strict=True):
                at = self._at(*value_of(f"{x} {unit}", {}))[side]
                self._equation(f"{letter} = {value or values[0]} {of}", [at])
        return bool(found)

    def _choice(self, line):
        """The values that are compared, and the name that follows. False if it is no choice's."""
        label, _, rest = line.partition(": ")
        answers = self.key.problem.file.answers
        if label in answers and answers[label].choice:
            answer = self.key.by_name[label]
            assert rest.startswith(answer.chosen(answer.value)[0]), line
        elif any(one.choice and label in one.choice.texts for one in answers.values()):
            if " = " in rest and "?" not in rest:
                self._equation(rest)
        else:
            return line.startswith(("Is ", "A shape is adequate"))
        return True

    def _equation(self, text, places=({},), units=SI, holds=all):
        """`places` give more symbols. It must hold at all of them, or at any."""
        sides, agreements = text.split(" = "), []
        for place in places:
            known = ChainMap(place, self._givens(sides), self.local, self.results)
            found = {side: value_of(side, ChainMap(known, self.printed), units) for side in sides}
            if sides[0] not in known and re.fullmatch(NAME, sides[0]) and not self._is_fixed(sides):
                found[sides[0]] = None  # this gives it a value
            values = [value for value in found.values() if value]
            agreements.append(all(abs(a - b) <= da + db for a, da in values for b, db in values))
        assert holds(agreements), f"{self.key.id}: {text}: {found}"
        self.rules.update(side for side in sides[1:] if not found[side])
        if values and not found[sides[0]]:
            self.printed[sides[0]] = Number(*values[-1])
        if len(values) < 2:
            self.unread.append(text)
        elif any(name in known for side in sides if found[side] for name in names_in(side)):
            self.against_solution.append(text)
        else:
            self.by_arithmetic.append(text)

    def _is_fixed(self, sides):
        """Whether the left side is an unknown of equilibrium, which has one value throughout."""
        return sides[0] in self.printed and sides[0].startswith(("Hx_", "Hy_", "T_"))

    def _givens(self, sides):
        names = [name for side in sides for name in names_in(side)] if self.is_authors else []
        find = self.key.problem.file.find
        givens = [*self.key.problem.givens.written, find and find.unknown]
        return {n: _exact(self.key.solved.givens.evaluate(n)) for n in names if n in givens}

    def _beam_constants(self):
        solution, model = self.solved.solution, self.solved.model
        EI = solution.segments[0].EI
        found = {f"EI_{one.name}": Number(one.EI, 0, 1, 2) for one in solution.segments}
        at_start = self._at(solution.segments[0].start)[0]
        jumps = {"1": at_start["θ"].value}
        for hinge in model.hinges:
            sides = self._at(model.points[hinge])
            jumps[hinge] = sides[-1]["θ"].value - sides[0]["θ"].value
        found |= {
            f"C_{n}": Number(EI * v, EI * at_start["θ"].doubt, 1, 2) for n, v in jumps.items()
        }
        found["C_2"] = Number(EI * at_start["v"].value, EI * at_start["v"].doubt, 1, 3)
        return found | {"EI": Number(EI, 0, 1, 2)}

    def _at(self, x, doubt=0.0):
        """The beam's N, V, M, θ and v, on each side of an x that may have been rounded."""
        solution, places = self.solved.solution, []
        for index, segment in enumerate(solution.segments):
            ends = [(x + step - segment.start) / segment.length for step in (-doubt, doubt)]
            if ends[0] <= 1 + 1e-9 and ends[1] >= -1e-9:
                place = {"x": Number(x, 0, 0, 1)}
                for letter, (curve, *powers) in CURVES.items():
                    a, b = (solution.at(curve, (index, min(max(s, 0), 1))) for s in ends)
                    off = abs(a - b) + (1e-5 if doubt else 1e-9) * solution.size(curve)
                    place[letter] = place[f"{letter}(x)"] = Number((a + b) / 2, off, *powers)
                places.append(place)
        return places

    def _along_beam(self, line):
        """Reads a line that is about an x, or is in bare numbers. False if it is neither."""
        segments, length = self.solved.solution.segments, UNITS[self.units[1]].value
        spans = [(one.start, one.start + one.length) for one in segments]
        if found := re.fullmatch(r"(\S+) < x < (\S+): (.*)", line):
            spans, line = [(float(found[1]) * length, float(found[2]) * length)], found[3]
        if found or re.match(r"(EI )?\w\(x\) = ", line):
            xs = [a + (b - a) * share for a, b in spans for share in (0.1, 0.5, 0.9)]
            for part in line.split(", "):
                self._equation(part, [self._at(x)[0] for x in xs], self.units)
        elif "→" in line or line.startswith("C_1"):
            for part in re.split(" → |, ", line):
                self._equation(part, units=self.units)
        elif found := re.match(
            r"(max|min) (\w) = (.+?) \(?(?:first reached )?at x = ([^,)]+)", line
        ):
            which, letter, value, x = found.groups()
            text = f"{letter} = {which} {letter}_beam = {value}"
            self._equation(text, self._at(*value_of(x, {})), holds=any)
            if found := re.search(r"where (.*)", line):
                self._equation(found[1], self._at(*value_of(x, {})), holds=any)
        elif found := re.fullmatch(r"at x = (.+): (\w_(\w+) = .*)", line):
            self._equation(f"x = {found[1]}", self._at(self.solved.model.points[found[3]]))
            self._equation(found[2])
        elif found := re.match(r"(?:greatest .* x = (.+)|for .* (\w+)): (.*)", line):
            x = value_of(found[1], {}) if found[1] else [self.solved.model.points[found[2]]]
            sides = self._at(*x)
            sides = (
                sides[:1] if "just left" in line else sides[-1:] if "just right" in line else sides
            )
            for part in found[3].split(", "):
                self._equation(part, sides, holds=any)
                self.printed[part[0]] = Number(*value_of(part.split(" = ")[-1], {}))
        else:
            return False
        return True
