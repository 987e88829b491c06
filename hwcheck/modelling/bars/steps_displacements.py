"""Finds the displacements on paper, from the elongations and the geometry."""

from collections.abc import Iterator

from hwcheck.errors import listing
from hwcheck.modelling.bars.worksheet import BarWorksheet
from hwcheck.working.elimination import Terms, solving_order
from hwcheck.working.equations import cleaned, combination, in_unit, symbol, term, total
from hwcheck.working.steps import Equations, Heading, Paragraph, Step


class Displacements:
    def __init__(self, work: BarWorksheet) -> None:
        self.work = work
        self.held: dict[str, float] = {}
        self.values: dict[str, str] = {}  # those that are determined and not held
        self.free: list[str] = []
        for point in work.model.points:
            for axis in work.axes:
                name = symbol(f"u{axis}", point)
                imposed = getattr(work.model.supports.get(point), f"u{axis}", None)
                if imposed is not None:
                    self.held[name] = imposed
                elif (value := work.result("points", point, f"u{axis}")) is None:
                    self.free.append(name)
                else:
                    self.values[name] = work.movement(value)
        for bar in work.rigid_bars:
            if (turn := work.result("rigid_bars", bar, "rotation")) is None:
                self.free.append(symbol("rotation", bar))
            else:
                self.values[symbol("rotation", bar)] = in_unit(work.notation, turn, "rad")

    def steps(self) -> Iterator[Step]:
        work = self.work
        if work.missing and not set(self.values.values()) - {"0"}:
            return
        relations = [*self._along_members(), *self._on_rigid_bars()]
        unknowns = [
            {n: c for n, c in terms.items() if n not in self.held} for terms, _ in relations
        ]
        lines = []
        for group, found in solving_order(unknowns):
            texts = [relations[index][1] for index in group]
            values = ", ".join(f"{n} = {self.values[n]}" for n in found if n in self.values)
            if len(group) == 1 and values:
                lines.append(texts[0] if texts[0] == values else f"{texts[0]} → {values}")
            else:
                lines += [*texts, f"→ {values}"] if values else texts
        if not lines:
            return
        yield Heading("Displacements")
        yield Paragraph(self._explanation())
        if held := [f"{name} = {work.movement(value)}" for name, value in self.held.items()]:
            lines.insert(0, f"held: {', '.join(held)}")
        yield Equations(lines)
        if self.free and work.missing:
            yield Paragraph(f"What is given does not fix {listing(self.free)}.")
        elif self.free:
            yield Paragraph(
                f"Nothing fixes {listing(self.free)}: that motion is free, and no load drives it."
            )

    def _explanation(self) -> str:
        text = "A point moves by u along x" + " and v along y" * (self.work.model.AXES == 2)
        text += ". The ends of a member move apart, along its line, by its elongation."
        if self.work.rigid_bars:
            text += " A rigid bar turns counter-clockwise by a small angle θ."
        return text

    def _moving(self, terms: Terms) -> Terms:
        return {name: times for name, times in terms.items() if times and self.held.get(name) != 0}

    def _parting(self, ends: tuple[str, str]) -> Terms:
        direction = self.work.model.direction(ends) or (1.0, 0.0)
        return self._moving(
            {
                symbol(f"u{axis}", point): sign * cleaned(cosine, 1.0)
                for sign, point in ((1, ends[1]), (-1, ends[0]))
                for axis, cosine in zip(self.work.axes, direction, strict=False)
            }
        )

    def _along_members(self) -> Iterator[tuple[Terms, str]]:
        work = self.work
        for name in work.working_members():
            terms = self._parting(work.bars[name].member.ends)
            yield terms, f"{combination(terms)} = {symbol('elongation', name)}"
        for name in work.closed_gaps():
            gap = work.model.gaps[name]
            terms = self._parting(gap.ends)
            yield terms, f"gap {name}: {combination(terms)} = {work.movement(-gap.width)}"

    def _on_rigid_bars(self) -> Iterator[tuple[Terms, str]]:
        work = self.work
        for bar, points in work.rigid_bars.items():
            pivot, turn = work.pivot(bar), symbol("rotation", bar)
            for point in (point for point in points if point != pivot):
                x, y = work.offset(point, pivot)
                for result, arm in (("ux", -y), ("uy", x)):
                    here, there = symbol(result, point), symbol(result, pivot)
                    terms = self._moving({here: -1.0, there: 1.0, turn: arm})
                    if not arm and here in self.free:
                        continue  # a sway that the whole bar shares tells nothing
                    swing = term(arm, turn, work.length(abs(arm)))
                    yield terms, f"{here} = {total([there * (there in terms), swing])}"
