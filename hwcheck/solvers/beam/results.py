"""The results of a beam: at any station, on either side of a jump, and at their extremes."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from hwcheck.errors import SolveError
from hwcheck.mechanics.curves import extreme
from hwcheck.mechanics.solution import Plot, Solution, Value
from hwcheck.mechanics.tolerances import ROUND_OFF
from hwcheck.modelling import result_table as rows
from hwcheck.modelling.kind import INTERNAL, Result
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.result_table import Row, results_in
from hwcheck.modelling.sections import results as sections
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.beam.assembly import BeamAssembly
from hwcheck.solvers.beam.model import Beam, BeamJoint, BeamStressPoint
from hwcheck.solvers.beam.solve import SolvedBeam

CURVES = {
    **{name: INTERNAL[name] for name in ("force", "shear", "moment")},
    "rotation": Result(d.PURE, "ccw"),
    "deflection": Result(d.LENGTH, "up"),
}


def _at_point(curve: str, side: str | None, beam: SolvedBeam, point: str) -> Value:
    values = [Value(beam.at(curve, cut), beam.size(curve)) for cut in beam.cuts(point, side)]
    return rows.the_one(values, f"{curve} jumps at {point}. Use {curve}_left or {curve}_right.")


def _extreme(which: str, curve: str, beam: SolvedBeam, segments: Sequence[int]) -> Value:
    values = [beam.at(curve, cut) for cut in beam.turning_points(curve, segments)]
    return rows.extreme_value(which, values, beam.size(curve))


def _place_of_extreme(which: str, curve: str, beam: SolvedBeam, segments: Sequence[int]) -> Value:
    values = {cut: beam.at(curve, cut) for cut in beam.turning_points(curve, segments)}
    if not which:
        values = {cut: abs(value) for cut, value in values.items()}
    best, slack = extreme(which, list(values.values())), 10 * ROUND_OFF * beam.size(curve)
    places = [beam.x_of(cut) for cut, value in values.items() if abs(value - best) <= slack]
    if max(places) - min(places) > rows.ONE_PEAK * beam.assembly.arm:
        raise QuantityError("that extreme is reached at several places. Ask it of a member.")
    return Value(
        next((x for x in places if x in beam.assembly.nodes), places[0]), beam.assembly.arm
    )


def _most_bent(beam: SolvedBeam, segments: Sequence[int]) -> list[LoadedSection]:
    return [
        LoadedSection(beam.section_at(c), N=beam.at("force", c), M=beam.at("moment", c))
        for c in beam.turning_points("moment", segments)
    ]


def _normal_stress(row: Row, beam: SolvedBeam, segments: Sequence[int]) -> Value:
    return row.find(_most_bent(beam, segments))


def _segments_of(beam: SolvedBeam, member: str) -> list[int]:
    return [index for index, segment in enumerate(beam.segments) if segment.name == member]


def _in_material(beam: SolvedBeam, material: str, name: str, members: Iterable[str]) -> Value:
    cuts = []
    for member in members:
        own = beam.model.members[member]
        composite = own.section and beam.assembly.sections[own.section].composite
        if material in (composite.moduli if composite else [own.material]):
            cuts += [cut.within(material) for cut in _most_bent(beam, _segments_of(beam, member))]
    return sections.in_material(cuts, material, name)


def _average_shear(row: Row, side: str | None, beam: SolvedBeam, point: str) -> Value:
    values = [row.find([beam.loaded(cut)]) for cut in beam.cuts(point, side)]
    return rows.the_one(values, f"it jumps at {point}. Add _left or _right to the result.")


def _shear_stress(row: Row, beam: SolvedBeam, segments: Sequence[int]) -> Value:
    cuts = beam.turning_points("shear", segments)
    return row.find([LoadedSection(beam.section_at(c), V=beam.at("shear", c)) for c in cuts])


def _in_section(beam: SolvedBeam, entry: BeamStressPoint | BeamJoint, name: str) -> Value:
    values = [
        sections.in_joint(loaded, entry, name)
        if isinstance(entry, BeamJoint)
        else sections.at_point(loaded, entry, name)
        for loaded in map(beam.loaded, beam.cuts(entry.at, entry.side))
    ]
    return rows.the_one(
        values, f'it differs on the two sides of {entry.at}. Add side = "left" or "right".'
    )


_SIDES = {"": None, "_left": "left", "_right": "right"}
_AT_A_POINT = {
    "uy": Row(CURVES["deflection"], partial(_at_point, "deflection", None)),
    **{
        curve + suffix: Row(result, partial(_at_point, curve, side))
        for curve, result in CURVES.items()
        for suffix, side in _SIDES.items()
    },
    **{
        name + suffix: Row(row.result, partial(_average_shear, row, side))
        for name, row in sections.AVERAGE_SHEAR.items()
        for suffix, side in _SIDES.items()
    },
}
_AT_A_SUPPORT = {
    **rows.reaction("rx", Result(d.FORCE, "right")),
    **rows.reaction("ry", Result(d.FORCE, "up")),
    **rows.reaction("reaction_moment", Result(d.MOMENT, "ccw")),
}
_PLACES = rows.places(_place_of_extreme, CURVES)
_OVER_A_LENGTH = {
    **rows.extremes(_extreme, CURVES),
    **_PLACES,
    **rows.through(_normal_stress, sections.NORMAL_EXTREMES),
    **rows.through(_shear_stress, sections.SHEAR_EXTREMES),
}
RESULTS = {
    "points": results_in(_AT_A_POINT),
    "supports": results_in(_AT_A_SUPPORT),
    "members": results_in(_OVER_A_LENGTH),
    "beam": results_in(_OVER_A_LENGTH),
    "sections": results_in(sections.PROPERTIES),
    "materials": results_in(sections.NORMAL_EXTREMES),
    "stress_points": results_in(sections.AT_A_POINT),
    "joints": results_in(sections.IN_A_JOINT),
}


class BeamSolution(SolvedBeam, Solution):
    def result(self, table: str, owner: str, name: str) -> Value:
        match table:
            case "points":
                return _AT_A_POINT[name].find(self, owner)
            case "supports":
                return _AT_A_SUPPORT[name].find(self, owner)
            case "materials":
                return _in_material(self, owner, name, self.model.members)
            case "sections":
                return sections.PROPERTIES[name].find(self.assembly.sections[owner])
            case "stress_points" | "joints":
                return _in_section(self, getattr(self.model, table)[owner], name)
        segments = range(len(self.segments)) if table == "beam" else _segments_of(self, owner)
        if not segments:
            raise QuantityError(f"{owner} has no length.")
        return _OVER_A_LENGTH[name].find(self, segments)

    def plots(self, name: str, members: Sequence[str]) -> list[Plot]:
        if name not in CURVES:
            return []
        return [
            Plot(segment.start, segment.start + segment.length, curves[name], self.size(name))
            for segment, curves in zip(self.segments, self.curves, strict=True)
            if segment.name in members or not members
        ]

    def limits(self, table: str, owner: str, name: str) -> tuple[float, float] | None:
        return self.model.extent() if name in _PLACES else None

    def other_solutions(self) -> Iterator[tuple[Solution, str]]:
        for response, reason in self.response.others():
            yield BeamSolution(self.assembly, response), reason
        yield from self.assembly.omitted.other_solutions(lambda other: solve(self.model, other))

    def warnings(self) -> Iterator[str]:
        for point, support in self.model.supports.items():
            if support.model_fields_set == {"rotational_stiffness"}:
                yield f"the support at {point} resists only turning. For a pin, add uy = 0."
        for name, member in self.model.members.items():
            known = self.assembly.sections[member.section].known if member.section else {}
            if known.get("I_xy"):
                yield f"{member.section} has no axis of symmetry, so {name} bends sideways too."
            for material, constants in self.model.materials.items():
                with suppress(QuantityError):  # it is not of that, or too little is known of it
                    stress = _in_material(self, material, "stress", [name]).value
                    yield from constants.past_yield(name, stress)


def solve(model: Beam, omitted: OmittedStiffness | None = None) -> BeamSolution:
    beam = BeamSolution(BeamAssembly(model, omitted or OmittedStiffness()))
    for name, member in model.members.items():
        if member.section and model.sections[member.section].cracked:
            for cut in _most_bent(beam, _segments_of(beam, name)):
                if fault := cut.cracking_fault():
                    raise SolveError(f"members.{name}", fault)
    return beam
