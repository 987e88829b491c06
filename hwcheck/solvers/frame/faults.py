"""What can be wrong with a frame as it is written."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from hwcheck.errors import listing
from hwcheck.mechanics import vectors as v
from hwcheck.solvers.frame.layout import ON_THE_LINE, Layout

if TYPE_CHECKING:
    from hwcheck.solvers.frame.model import Frame, FrameLoad

Faults = Iterator[tuple[str, str]]

MOST_ENTRIES = 120
_IN_SPACE = {"uz", "rotation_x", "rotation_y", "rotation_z", "fz", "mx", "my", "mz", "wz", "top"}
_IN_THE_PLANE = {"rotation", "angle", "moment", "wn", "radius"}


def frame_faults(model: "Frame") -> Faults:
    legs = sum(len(member.path) - 1 for member in model.members.values())
    if max(len(model.points), legs, len(model.loads)) > MOST_ENTRIES:
        yield "points", f"a frame can have at most {MOST_ENTRIES} points, members and loads."
        return
    yield from _misplaced_keys(model)
    layout = Layout(model)
    yield from _member_faults(model, layout)
    yield from _joint_faults(model, layout)
    for number, load in enumerate(model.loads, 1):
        yield from ((f"loads[{number}]", text) for text in _load_faults(model, layout, load))
    for name, pin in model.pins.items():
        if pin.on not in layout.members_at(pin.at):
            yield f"pins.{name}", f"{pin.at} does not lie on {pin.on}."
    for name, cable in model.cables.items():
        if cable.tension and cable.through[-1] not in model.pulleys:
            yield f"cables.{name}", "with a free end, its last point must be one of [pulleys]."
    for point in model.pulleys:
        if not any(point in cable.through for cable in model.cables.values()):
            yield f"pulleys.{point}", "no cable passes it. Add one under [cables]."
    taken = dict.fromkeys(model.points, "points") | {"frame": "the whole frame"}
    for table in ("members", "cables", "pins", "cuts", "stress_points"):
        for name in getattr(model, table):
            if taken.setdefault(name, table) != table:
                yield f"{table}.{name}", f"this name is also used for {taken[name]}. Rename one."


def _misplaced_keys(model: "Frame") -> Faults:
    entries: dict[str, Any] = {f"loads[{n}]": load for n, load in enumerate(model.loads, 1)}
    for table in ("supports", "members", "pulleys", "cuts"):
        entries |= {f"{table}.{name}": entry for name, entry in getattr(model, table).items()}
    wrong, where = (_IN_THE_PLANE, "the plane") if model.in_space else (_IN_SPACE, "space")
    for key, entry in entries.items():
        for name in sorted(entry.model_fields_set & wrong):
            points = "[x, y]" if model.in_space else "[x, y, z]"
            yield f"{key}.{name}", f"this is for a frame in {where}, whose points are {points}."


def _member_faults(model: "Frame", layout: Layout) -> Faults:
    corners: dict[str, str] = {}
    for name, member in model.members.items():
        key = f"members.{name}"
        if any(layout.node[a] == layout.node[b] for a, b in pairwise(member.path)):
            yield key, "two of its points lie at one place: a length is zero."
            continue
        for point in member.path:
            if (other := corners.setdefault(layout.node[point], point)) != point:
                yield key, f"{point} and {other} lie at one place. Use one name, or part them."
        for point in member.pinned:
            if name not in layout.members_at(point):
                yield f"{key}.pinned", f"{point} does not lie on it."
        ways = [piece.along for piece in layout.pieces if piece.member == name]
        if member.top and any(v.norm(v.across(member.top, way)) < ON_THE_LINE for way in ways):
            yield f"{key}.top", "it points along the member. Name a direction across it."


def _joint_faults(model: "Frame", layout: Layout) -> Faults:
    attached = [point for cable in model.cables.values() for point in cable.through]
    for point in model.hinges:
        members = layout.members_at(point)
        if not members:
            yield "hinges", f"{point} lies on no member."
        elif len(members) == 1 and layout.ends_at[layout.node[point]][1:] and point not in attached:
            advice = f"Make it two members, or leave {point} out."
            yield "hinges", f"only {members[0]} is at {point}, and it runs on unbroken. {advice}"
    for node in layout.places:
        joined = layout.joined_at(node)
        listed = {layout.node[p] for name in joined for p in model.members[name].path}
        if len(joined) > 1 and node not in listed:
            advice = "Add it to 'hinges', or to the 'through' of one of them for a rigid joint."
            yield f"points.{node}", f"{listing(joined)} both pass through it. {advice}"
    for point, support in model.supports.items():
        if not _is_attached(model, layout, point):
            yield f"supports.{point}", f"{point} lies on no member or cable."
        elif support.rotations() != (None,) * 3 and not layout.joined_at(point):
            yield f"supports.{point}", 'only pinned ends meet here, so write "pin".'
        if support.angle is not None and support.displacements() != (None,) * 3:
            yield f"supports.{point}", "give 'angle', or 'ux' and 'uy', but not both."


def _is_attached(model: "Frame", layout: Layout, point: str) -> bool:
    on_cables = {layout.node[p] for cable in model.cables.values() for p in cable.through}
    return bool(layout.members_at(point)) or layout.node[point] in on_cables


def _load_faults(model: "Frame", layout: Layout, load: "FrameLoad") -> Iterator[str]:
    if load.at:
        if not _is_attached(model, layout, load.at):
            yield f"{load.at} lies on no member, or only between the ends of a link."
        elif load.on and load.on not in layout.members_at(load.at):
            yield f"{load.at} does not lie on {load.on}."
        elif load.on and model.members[load.on].link:
            yield f"{load.on} is a link, which is loaded only through its pins. Leave out 'on'."
        elif any(load.couple) and not (load.on or layout.joined_at(load.at)):
            yield f"a pin takes no couple. Name the member that it acts on at {load.at}, with 'on'."
        if load.towards and layout.node[load.towards] == layout.node[load.at]:
            yield "'towards' must name a point that lies elsewhere."
        return
    pieces = [layout.pieces[index] for index in layout.loaded_by(load)]
    if load.along:
        length = v.norm(v.minus(*(model.points[point] for point in load.along)))
        if not length or abs(sum(piece.length for piece in pieces) / length - 1) > ON_THE_LINE:
            yield "the straight line between its points must lie on members, and not on a link."
    elif not pieces:
        yield "nothing here has weight. Give a member its 'weight'."
    for name in dict.fromkeys(piece.member for piece in pieces if load.self_weight):
        member = model.members[name]
        material = model.materials[member.material] if member.material else None
        if not (
            member.weight or (member.section and material and material.unit_weight is not None)
        ):
            yield f"give {name} its 'weight', or a section and a material with 'unit_weight'."
    for name, member in model.members.items():
        if load.self_weight and member.link and member.weight:
            yield f"the link {name} can have no weight. Make it a member that is 'pinned'."
