"""The results that `axial` and `planar` have in common: `AB.stress`."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from hwcheck.mechanics.solution import Plot, Solution, Value
from hwcheck.modelling.bars import lateral
from hwcheck.modelling.bars.assembly import BarAssembly
from hwcheck.modelling.bars.bar import Bar
from hwcheck.modelling.kind import Result
from hwcheck.modelling.points_in_line import NEEDS_LENGTHS
from hwcheck.modelling.result_table import Row, displacement, reaction
from hwcheck.modelling.rod_results import RodSolution, carried
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError


@dataclass
class BarSolution(RodSolution[Bar]):
    assembly: BarAssembly

    def result(self, table: str, owner: str, name: str) -> Value:
        if name in MISREADINGS and owner in self.rods:
            return MISREADINGS[name](self, owner)
        return super().result(table, owner, name)

    def plots(self, name: str, members: Sequence[str]) -> list[Plot]:
        if name != "force":
            return []
        if not self.assembly.model.has_lengths:
            raise QuantityError(NEEDS_LENGTHS)
        plots = []
        for bar, N, size in map(self.member, members or self.rods):
            ends = [self.assembly.model.position(point) for point in bar.member.ends]
            if ends[0][1] != ends[1][1]:
                raise QuantityError("a force diagram is for members that lie along x.")
            plots.append(Plot(ends[0][0], ends[1][0], bar.force_curve(N), size))
        return plots

    def other_solutions(self) -> Iterator[tuple[Solution, str]]:
        yield from super().other_solutions()
        yield from self._with_other_stand_ins

    @cached_property
    def _with_other_stand_ins(self) -> list[tuple[Solution, str]]:
        omitted = self.assembly.omitted
        others = list(omitted.other_solutions(self.solve_with))
        if self.assembly.model.has_one_way_parts:
            others += omitted.extreme_solutions(self.solve_with)
        return others

    def warnings(self) -> Iterator[str]:
        for name, bar in self.rods.items():
            if bar.has_section and bar.material:
                # A stress that rests on a stand-in is past yield only if it always is.
                solutions = [self, *(other for other, _ in self._with_other_stand_ins)]
                stress = min(abs(one.result("members", name, "stress").value) for one in solutions)
                yield from bar.material.past_yield(name, stress)

    @cached_property
    def stress_size(self) -> float:
        largest_area = max(max(bar.end_areas) for bar in self.rods.values())
        return float(self.balance.force_size / largest_area)


def _stress(solution: BarSolution, name: str) -> Value:
    bar, N, _ = solution.member(name)
    _needs_a_section(bar, name, "stress")
    return Value(bar.peak_stress(N), solution.stress_size, bar.peak_is_a_tie(N) and not bar.tapers)


def _stress_at(s: float, result: str, solution: BarSolution, name: str) -> Value:
    bar, N, _ = solution.member(name)
    _needs_a_section(bar, name, result)
    return Value(bar.force(N, s) / bar.area(s) if bar.area(s) else 0.0, solution.stress_size)


def _thermal_elongation(solution: BarSolution, name: str) -> Value:
    return Value(solution.rods[name].thermal_elongation)


def _stretch(solution: BarSolution, name: str) -> Value:
    bar, N, _ = solution.member(name)
    size = solution.balance.displacement_size
    return Value(N * bar.flexibility + bar.carried_stretch(), size)


def _strain(solution: BarSolution, name: str) -> Value:
    bar, elongation = solution.rods[name], solution.elongation(name)
    if not bar.length:
        raise _no_single(bar, name, "strain")
    return Value(elongation.value / bar.length, elongation.size / bar.length)


def _across(
    size: str,
    solution: BarSolution,
    name: str,
    strain_of: Callable[[Bar, str, Value], Value] = lateral.lateral_strain,
) -> Value:
    """The change in the member's key `size`, or the lateral strain itself if that is empty."""
    bar = solution.rods[name]
    strain = strain_of(bar, name, solution.response.force(("members", name)))
    ends = getattr(bar.member, size) if size else (1.0, 1.0)
    if not ends:
        raise QuantityError(f"{name} has no '{size}' to change. Use its lateral_strain.")
    return Value(strain.value * ends[0], strain.size * ends[0])


def _flexibility(solution: BarSolution, name: str) -> Value:
    bar = solution.rods[name]
    if bar.is_pointed:
        raise _no_single(bar, name, "flexibility")
    return Value(bar.flexibility)


def _area(solution: BarSolution, name: str) -> Value:
    bar = solution.rods[name]
    _needs_a_section(bar, name, "area")
    if bar.tapers:
        raise _no_single(bar, name, "area")
    return Value(bar.end_areas[0])


def _gap_force(solution: BarSolution, name: str) -> Value:
    return solution.response.force(("gaps", name))


def _opening(solution: BarSolution, name: str) -> Value:
    parted = solution.response.elongation(("gaps", name))
    return Value(solution.assembly.model.gaps[name].width + parted.value, parted.size)


def _needs_a_section(bar: Bar, name: str, result: str) -> None:
    if not bar.has_section:
        raise QuantityError(f"{name} has no 'area' or 'diameter', so it has no {result}.")


def _no_single(bar: Bar, name: str, result: str) -> QuantityError:
    why = "tapers" if bar.tapers else "has no length"
    return QuantityError(f"{name} {why}, so it has no single {result}.")


WIDER = "growing wider is positive"
_WIDENING = Result(d.LENGTH, convention=WIDER, has_sign=True)
# Each result across a bar, and the key of the size that it is the change of.
ACROSS = {
    "lateral_strain": "",
    "diameter_change": "diameter",
    "inner_diameter_change": "inner_diameter",
}
# What typical mistakes give in place of those. No answer can ask for them.
MISREADINGS = {
    f"{result} {how}": partial(_across, size, strain_of=strain_of)
    for result, size in ACROSS.items()
    for how, strain_of in (("along", lateral.along), ("of heat", lateral.with_poisson_on_heat))
}
_OF_A_MEMBER = {
    **carried("force"),
    "stress": Row(Result(d.STRESS, "tension"), _stress),
    "stress_start": Row(Result(d.STRESS, "tension"), partial(_stress_at, 0.0, "stress_start")),
    "stress_end": Row(Result(d.STRESS, "tension"), partial(_stress_at, 1.0, "stress_end")),
    "elongation": Row(Result(d.LENGTH, "tension"), BarSolution.elongation),
    "thermal_elongation": Row(Result(d.LENGTH, "tension"), _thermal_elongation),
    "stretch": Row(Result(d.LENGTH, "tension"), _stretch),
    "strain": Row(Result(d.PURE, "tension"), _strain),
    "lateral_strain": Row(Result(d.PURE, convention=WIDER), partial(_across, "")),
    "diameter_change": Row(_WIDENING, partial(_across, "diameter")),
    "inner_diameter_change": Row(_WIDENING, partial(_across, "inner_diameter")),
    "flexibility": Row(Result(d.FLEXIBILITY), _flexibility),
    "area": Row(Result(d.AREA), _area),
    "length": Row(Result(d.LENGTH), BarSolution.length),
}
TABLES = {
    "points": displacement("ux", Result(d.LENGTH, "right")),
    "supports": reaction("rx", Result(d.FORCE, "right")),
    "members": _OF_A_MEMBER,
    "gaps": {
        "force": Row(Result(d.FORCE, "tension"), _gap_force),
        "opening": Row(Result(d.LENGTH), _opening),
    },
}
