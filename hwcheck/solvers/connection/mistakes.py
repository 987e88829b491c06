"""Typical mistakes with connections, likeliest first."""

import math
from collections.abc import Iterator

from hwcheck.errors import listing
from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Mistake
from hwcheck.solvers.connection.model import Connection


def mistakes(model: Connection) -> Iterator[Mistake]:
    pieces = list(model.pieces())[: m.MOST_ONE_BY_ONE]
    for real, taken, planes in (("double", "single", "two planes"), ("single", "double", "one")):
        if pins := [name for name, pin in model.pins.items() if pin.shear == real]:
            hint = f"You probably took {listing(pins)} in {taken} shear: each is cut on {planes}."
            yield Mistake(f"{taken}_for_{real}_shear", hint, m.setting("pins", pins, shear=taken))
    for table, name, piece in pieces:
        if piece.count > 1:
            hint = f"You probably gave the whole force to one of {name}: several share it."
            yield Mistake("force_not_shared", hint, m.setting(table, [name], count=1))
    for name, pin in list(model.pins.items())[: m.MOST_ONE_BY_ONE]:
        if pin.count > 2 and pin.count % 2 == 0:
            hint = f"You probably counted only half of {name}, as in one row of two: all share it."
            yield Mistake("one_row_for_two", hint, m.setting("pins", [name], count=pin.count // 2))
    yield from _with_plates(model)
    if punches := [name for name, punch in model.punches.items() if punch.thickness]:
        yield Mistake(
            "face_for_cut_surface",
            f"You probably used the face of {listing(punches)}: shear acts on its perimeter "
            "times the thickness.",
            misread={"shear_stress": ("bearing_stress", 1)},
        )
    if welds := [name for name, lap in model.laps.items() if lap.leg]:
        hint = f"You probably used the leg of {listing(welds)}: a fillet weld fails at its throat."
        yield Mistake("leg_for_throat", hint, m.scaling("laps", welds, ["leg"], math.sqrt(2)))
    yield from _with_inclined_joints(model)
    yield Mistake(
        "greatest_for_least",
        "You probably took the greatest of the loads: the weakest mode governs.",
        misread={"allowable_load": ("greatest_load", 1)},
    )
    for table in ("pins", "rods", "punches", "inclined_joints"):
        yield from m.round_section_mistakes(table, getattr(model, table))


def _with_plates(model: Connection) -> Iterator[Mistake]:
    plates = model.plates
    if holed := [name for name, plate in plates.items() if plate.width and model.hole_in(plate)]:
        hint = f"You probably used the whole width of {listing(holed)}: take away the holes."
        yield Mistake("gross_for_net", hint, m.setting("plates", holed, holes_across=0))
    if raised := [name for name, plate in plates.items() if plate.K_hole or plate.K_fillet]:
        yield Mistake(
            "ignored_concentration",
            f"You probably used the mean stress in {listing(raised)}: the peak is K times that.",
            m.changing("plates", raised, lambda p: dict.fromkeys(p.has("K_hole", "K_fillet"), 1)),
        )
    if any(plate.pin for plate in plates.values()):
        yield Mistake(
            "curved_bearing_area",
            "You probably used the curved side of the hole: bearing is on diameter × thickness.",
            misread={
                "bearing_stress": ("bearing_stress", 2 / math.pi),
                "bearing_load": ("bearing_load", math.pi / 2),
            },
        )


def _with_inclined_joints(model: Connection) -> Iterator[Mistake]:
    table = "inclined_joints"
    joints = [name for name, joint in model.inclined_joints.items() if joint.slope < 1.57]
    if not joints:
        return
    yield Mistake(
        "sine_for_cosine",
        f"You probably measured the angle of {listing(joints)} from the wrong line.",
        m.changing(table, joints, lambda joint: {"angle_to_section": joint.slope}),
    )
    yield Mistake(
        "section_for_inclined_area",
        f"You probably used the bar's cross-section: the face of {listing(joints)} is larger.",
        m.changing(table, joints, lambda joint: {"count": joint.count * math.sin(joint.slope)}),
    )
