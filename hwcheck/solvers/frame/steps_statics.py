"""The equilibrium of a frame: of its bodies, for the reactions and pins, and then of its cuts."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from hwcheck.mechanics import vectors as v
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.frame.model import Cut, Station
from hwcheck.solvers.frame.solve import Place, SolvedFrame
from hwcheck.solvers.frame.steps_bodies import AXES, Action, Bodies, Part, equations_of
from hwcheck.solvers.frame.steps_worksheet import FrameWorksheet
from hwcheck.working.equations import chain, stated
from hwcheck.working.free_body import Equation, determinacy, numbered, redundants, solved
from hwcheck.working.steps import Equations, Heading, Paragraph, Step

MOST_CUTS = 6


def _body_equations(bodies: Bodies) -> Iterator[Equation]:
    """With several bodies, the whole frame takes the place of the one with most unknowns."""
    free = [(bodies.name_of(body), bodies.on(body)) for body in bodies.bodies]
    solid = [one for one, body in zip(free, bodies.bodies, strict=True) if body & {*bodies.ends}]
    if len(solid) > 1:
        free.remove(max(solid, key=lambda one: len({action.unknown for action in one[1]})))
        free.insert(0, ("whole frame", [a for a in bodies.actions if not a.is_internal]))
    for name, actions in free:
        nodes = Counter(a.on[0] for a in actions if a.unknown and isinstance(a.on, tuple))
        for pivot, _ in nodes.most_common(1):
            yield from equations_of(bodies.work, name * (len(free) > 1), actions, pivot)


class Equilibrium:
    def __init__(self, bodies: Bodies) -> None:
        self.bodies, self.work = bodies, bodies.work
        self.equations = [equation for equation in _body_equations(bodies) if equation.terms]
        unknowns = sorted(bodies.values, key=lambda name: name.startswith("Rx"))  # release a thrust
        self.redundants = redundants(self.equations, unknowns)
        self.in_loops = bodies.closed_loops() * (6 if bodies.model.in_space else 3)

    def steps(self) -> Iterator[Step]:
        work, bodies = self.work, self.bodies
        yield Heading("Equilibrium")
        turning = "by the right-hand rule" if work.model.in_space else "counter-clockwise"
        signs = (
            f"Forces are positive along the axes, and moments {turning}. R is the force of a "
            f"support on the frame{', and MR its moment' * bool(bodies.couples)}."
        )
        yield Paragraph(" ".join([signs, *bodies.meanings]))
        if lines := [*_components(work), *(line for _, line in bodies.spread_loads())]:
            yield Equations(lines)
        if not self.equations:
            yield Paragraph("It has no supports: its loads balance each other.")
            return
        yield numbered(work, self.equations)
        if self.in_loops:
            yield Paragraph(
                f"Its members close on themselves, which adds {self.in_loops} unknowns."
            )
        degree = len(self.redundants) + self.in_loops
        yield determinacy(len(bodies.values) + self.in_loops, degree, "force", "frame")
        if not self.redundants:
            yield solved(self.equations, bodies.stated)


def _components(work: FrameWorksheet) -> Iterator[str]:
    for load in work.model.loads:
        force = work.model.force_of(load)
        if load.force and sum(map(bool, force)) > 1:
            parts = (f"{work.force(f)} along {x}" for x, f in zip(work.axes, force, strict=False))
            yield f"the load at {load.at} has {', '.join(parts)}"


def distinct_places(work: FrameWorksheet, station: Station) -> dict[str, Place]:
    """Where a station cuts, by a remark that tells them apart. Two sides that agree are one."""
    frame, found = work.frame, dict[tuple[str, ...], Place]()
    with suppress(QuantityError):
        for place in frame.places(station):
            (force, couple), span = frame.resultants(place), frame.spans[place[0]]
            along = (f"{part + 2:.4f}" for part in span.along)
            found.setdefault((*along, *map(work.force, force), *map(work.couple, couple)), place)
    if len(found) == 1:
        return {"": next(iter(found.values()))}
    return {f"(towards {_far_end(work, place)})": place for place in found.values()}


def _far_end(work: FrameWorksheet, place: Place) -> str:
    piece = work.layout.pieces[place[0]]
    return piece.start if place[1] else piece.end


def _cuts(bodies: Bodies) -> Iterator[tuple[str, Cut, Place]]:
    """Those that are named; then those at stress points, and at points that serve nothing else."""
    work, model, seen = bodies.work, bodies.model, set()
    used = {action.on[0] for action in bodies.actions if isinstance(action.on, tuple)}
    used |= {point for member in model.members.values() for point in member.path}
    used |= {point for load in model.loads for point in load.along or ()}
    cuts = list(model.cuts.items())
    for own, point in model.stress_points.items():
        cut = Cut.model_construct(at=point.at, member=point.member, side=point.side)
        cuts.append((own if point.member or point.side else point.at, cut))
    cuts += [
        (p, Cut.model_construct(at=p)) for p in model.points if work.layout.node[p] not in used
    ]
    for name, cut in cuts:
        for remark, place in distinct_places(work, cut).items():
            if place[0] in bodies.ends and (name in model.cuts or place not in seen):
                seen.add(place)
                yield name + remark, cut, place


def sides_of(bodies: Bodies, place: Place) -> dict[int, set[Part]]:
    """The two parts of a cut body: 1 for the one whose face looks forward. None, in a loop."""
    index, s = place
    behind, ahead = (bodies.joined_to(hub, but=index) for hub in bodies.ends[index])
    if behind & ahead:
        return {}
    (behind if s else ahead).add(index)
    return {1: behind, -1: ahead}


def _on_the_face(work: FrameWorksheet, cut: Cut, place: Place, sign: int) -> dict[str, Action]:
    """What a unit of each of the cut's unknowns puts on a face, by the unknown's letters."""
    nothing = Action(place[0], work.model.points[cut.at])
    if work.model.in_space:
        forces = {f"F{x}": nothing._replace(force=way) for x, way in zip("xyz", AXES, strict=True)}
        return forces | {
            f"M{x}": nothing._replace(couple=w) for x, w in zip("xyz", AXES, strict=True)
        }
    normal = along = work.frame.spans[place[0]].along
    if cut.angle is not None:
        normal = v.cross(v.at_angle(cut.angle), v.Z)
    normal = v.times(normal, sign if v.dot(normal, along) > 0 else -sign)
    return {
        "N": nothing._replace(force=normal),
        "V": nothing._replace(force=v.cross(normal, v.Z)),
        "M": nothing._replace(couple=v.times(v.Z, sign)),
    }


def _amount(place: Place, sign: int, unit: Action, frame: SolvedFrame) -> float:
    force, couple = frame.resultants(place)
    return sign * (v.dot(force, unit.force) + v.dot(couple, unit.couple))


def _cut(bodies: Bodies, name: str, cut: Cut, place: Place) -> Iterator[Step]:
    work, sides = bodies.work, sides_of(bodies, place)
    if not sides:
        return
    sign = min(sides, key=lambda s: sorted(bool(a.unknown) for a in bodies.on(sides[s]))[::-1])
    with suppress(QuantityError):
        sign = sign if not cut.on else 1 if work.frame.faces_forward(place, cut.on) else -1
    actions, values = [], {}
    for action in bodies.on(sides[sign]):
        if (value := bodies.values.get(action.unknown, 1.0)) is None:
            return
        actions.append(action.times(value))
    for letters, unit in _on_the_face(work, cut, place, sign).items():
        actions.append(unit._replace(unknown=f"{letters}_{name}"))
        value = _amount(place, sign, unit, work.frame)
        values[f"{letters}_{name}"] = (work.couple if any(unit.couple) else work.force)(value)
    nodes = {part[0] for part in sides[sign] if isinstance(part, tuple)}
    held = ", ".join(point for point in work.model.points if point in nodes)
    equations = list(equations_of(work, "", actions, cut.at))
    how = "" if cut.angle is None else f", on a line at {work.notation.angle(cut.angle)} from x"
    member = work.layout.pieces[place[0]].member
    yield Paragraph(f"Cut {member} at {cut.at}{how}, and balance the part that holds {held}.")
    yield numbered(work, equations)
    lines = list(solved(equations, lambda own: stated(own, values[own])).lines)
    yield Equations(lines + list(_along_and_across(work, name, place)) * work.model.in_space)  # type: ignore[operator]


def _along_and_across(work: FrameWorksheet, name: str, place: Place) -> Iterator[str]:
    along, (force, couple) = work.frame.spans[place[0]].along, work.frame.resultants(place)
    N, T = work.force(v.dot(force, along)), work.couple(v.dot(couple, along))
    yield f"along the member: N_{name} = {N}, T_{name} = {T}"
    for letter, vector, show in (("V", force, work.force), ("M", couple, work.couple)):
        across = v.across(vector, along)
        squares = [f"({text})²" for part in across if (text := show(abs(part))) != "0"]
        root = f"√({' + '.join(squares)})" * (len(squares) > 1)
        yield f"across it: {chain(f'{letter}_{name}', root, show(v.norm(across)))}"


def cuts(bodies: Bodies) -> Iterator[Step]:
    found = list(_cuts(bodies))[:MOST_CUTS]
    if working := [step for one in found for step in _cut(bodies, *one)]:
        yield Heading("Forces in the cuts")
        yield Paragraph(
            "F and M act on the cut face of the part that is kept. N is positive in tension, "
            "and T when its vector points out of the face."
            if bodies.model.in_space
            else SIGNS
        )
        yield from working


SIGNS = (
    "N is positive in tension, V when it turns its element clockwise, and M when it sags. "
    "In an upright member, a positive M puts the right-hand side in tension."
)
