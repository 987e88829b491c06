"""The results of a frame: at its supports, points, pins and cuts, and along its members."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from hwcheck.errors import SolveError
from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.solution import Plot, Solution, Value
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.modelling.kind import Result
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.result_table import Row, results_in, the_one
from hwcheck.modelling.sections import results as sections
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.frame import results_cuts as cuts
from hwcheck.solvers.frame import results_members as lengths
from hwcheck.solvers.frame.assembly import FrameAssembly
from hwcheck.solvers.frame.model import Cut, Frame
from hwcheck.solvers.frame.results_cuts import AXES, about, along
from hwcheck.solvers.frame.solve import SolvedFrame
from hwcheck.solvers.frame.stresses import PointOfCut


def _part(vector: v.Vector, axis: int | None, size: float) -> Value:
    """A component, or with no axis the whole size."""
    return Value(v.norm(vector), size, True) if axis is None else Value(vector[axis], size)


def _reaction(axis: int | None, frame: SolvedFrame, point: str) -> Value:
    return _part(frame.reaction(point)[0], axis, frame.size("force"))


def _reaction_moment(name: str, axis: int, frame: SolvedFrame, point: str) -> Value:
    cuts.check_plane(frame, name)
    return _part(frame.reaction(point)[1], axis, frame.size("moment"))


def _displacement(axis: int | None, frame: SolvedFrame, point: str) -> Value:
    if not frame.layout.members_at(point) and not any(
        point in cable.through for cable in frame.model.cables.values()
    ):
        raise QuantityError(f"{point} lies on no member, or only between the ends of a link.")
    return _part(frame.moved(frame.assembly.moves(point)), axis, frame.size("ux"))


def _on_a_member(axis: int | None, frame: SolvedFrame, name: str) -> Value:
    pin = frame.model.pins[name]
    return _part(frame.pin_force(pin.at, pin.on), axis, frame.size("force"))


def _pin_force(frame: SolvedFrame, point: str) -> Value:
    """It has one size only if the pin presses equally on all that it joins."""
    joined = frame.layout.joined_at(point)
    bodies = [[name] for name in frame.layout.members_at(point) if name not in joined]
    bodies += [joined] if joined else []
    forces = [v.plus(*(frame.pin_force(point, name) for name in body)) for body in bodies]
    if point in frame.model.supports:
        forces.append(frame.reaction(point)[0])
    if any(point in cable.through for cable in frame.model.cables.values()):
        forces.append(frame.cable_pull(point))
    if len(forces) < 2:
        raise QuantityError(f"no pin joins two things at {point}. Is it missing from 'hinges'?")
    return the_one(
        [_part(force, None, frame.size("force")) for force in forces],
        f"the pin at {point} puts a different force on each part. Name one under [pins].",
    )


_AT_A_SUPPORT = {
    **{f"r{x}": Row(along(x, d.FORCE), partial(_reaction, i)) for i, x in AXES},
    "reaction": Row(Result(d.FORCE, is_size=True), partial(_reaction, None)),
    "reaction_moment": Row(
        Result(d.MOMENT, "ccw"), partial(_reaction_moment, "reaction_moment", 2)
    ),
    **{
        f"reaction_moment_{x}": Row(about(x, d.MOMENT), partial(_reaction_moment, "", i))
        for i, x in AXES
    },
}
_AT_A_POINT = {
    **{f"u{x}": Row(along(x, d.LENGTH), partial(_displacement, i)) for i, x in AXES},
    "displacement": Row(Result(d.LENGTH, is_size=True), partial(_displacement, None)),
    "pin_force": Row(Result(d.FORCE, is_size=True), _pin_force),
}
_OF_A_PIN = {
    **{f"f{x}": Row(along(x, d.FORCE), partial(_on_a_member, i)) for i, x in AXES},
    "force": Row(Result(d.FORCE, is_size=True), partial(_on_a_member, None)),
}
_OF_A_CABLE = {
    "force": Row(
        Result(d.FORCE, "tension"),
        lambda frame, name: Value(frame.tension(name), frame.size("force")),
    )
}
# Each of these is found from a solved frame and the name of an entry.
_BY_NAME = {
    "supports": _AT_A_SUPPORT,
    "points": _AT_A_POINT,
    "pins": _OF_A_PIN,
    "cables": _OF_A_CABLE,
}
_OF_A_CUT = cuts.IN_A_CUT | cuts.ON_A_FACE
_OF_A_MEMBER = lengths.OVER_A_LENGTH | lengths.PLACES

RESULTS = {
    **{table: results_in(rows) for table, rows in _BY_NAME.items()},
    "points": results_in(_AT_A_POINT, cuts.IN_A_CUT),
    "cuts": results_in(_OF_A_CUT),
    "members": results_in(_OF_A_MEMBER),
    "frame": results_in(lengths.OVER_A_LENGTH),
    "sections": results_in(sections.PROPERTIES),
    "stress_points": results_in(cuts.AT_A_STRESS_POINT),
}


class FrameSolution(SolvedFrame, Solution):
    def result(self, table: str, owner: str, name: str) -> Value:
        if row := _BY_NAME.get(table, {}).get(name):
            return row.find(self, owner)
        match table:
            case "sections":
                return sections.PROPERTIES[name].find(self.assembly.sections[owner])
            case "points" | "cuts":
                cut = self.model.cuts[owner] if table == "cuts" else Cut.model_construct(at=owner)
                values = [_OF_A_CUT[name].find(self, place, cut) for place in self.places(cut)]
                advice = "Give it a" if table == "cuts" else "Ask it of one of [cuts], with a"
                return the_one(values, f"{name} jumps at {cut.at}. {advice} 'side'.")
            case "stress_points":
                point, find = self.model.stress_points[owner], cuts.AT_A_STRESS_POINT[name].find
                values = [find(PointOfCut(self, place, point)) for place in self.places(point)]
                return the_one(values, f"the stress jumps at {point.at}. Give {owner} a 'side'.")
        spans = [i for i, span in enumerate(self.spans) if table == "frame" or span.name == owner]
        return _OF_A_MEMBER[name].find(self, spans)

    def has_direction(self, table: str, owner: str, name: str) -> bool:
        """In space, 'up' and 'clockwise' depend on the view. Only tension does not."""
        positive = RESULTS.get(table, {}).get(name, Result(d.PURE)).positive
        if positive != "sagging":
            return positive == "tension" or not self.model.in_space
        if table in ("points", "cuts"):
            cut = self.model.cuts[owner] if table == "cuts" else Cut.model_construct(at=owner)
            spans = [self.spans[index] for index, _ in self.places(cut)]
        else:
            spans = [span for span in self.spans if table == "frame" or span.name == owner]
        return all(abs(span.along[0]) > NOTICEABLE for span in spans)

    def plots(self, name: str, members: Sequence[str]) -> list[Plot]:
        return lengths.plots(self, name, members) if name in cuts.CURVES else []

    def limits(self, table: str, owner: str, name: str) -> tuple[float, float] | None:
        if name not in lengths.PLACES:
            return None
        return 0.0, sum(span.length for span in self.spans if span.name == owner)

    def other_solutions(self) -> Iterator[tuple[Solution, str]]:
        for response, reason in self.response.others():
            yield FrameSolution(self.assembly, response), reason
        yield from self.assembly.omitted.other_solutions(self._with_other_stiffness)

    def _with_other_stiffness(self, omitted: OmittedStiffness) -> "FrameSolution":
        assembly = FrameAssembly(self.model, omitted)
        return FrameSolution(assembly, assembly.solve())

    def warnings(self) -> Iterator[str]:
        for name, member in self.model.members.items():
            if member.material:
                with suppress(QuantityError):  # too little is known of the section
                    stress = self.result("members", name, "stress").value
                    yield from self.model.materials[member.material].past_yield(name, stress)


def solve(model: Frame) -> FrameSolution:
    try:
        return FrameSolution(FrameAssembly(model, OmittedStiffness()))
    except QuantityError as error:  # self-weight needs an area
        raise SolveError("sections", str(error)) from None
