"""The stress at a point of a cut through a frame, term by term."""

import math
from collections.abc import Iterator
from contextlib import suppress
from copy import copy

from hwcheck.mechanics import vectors as v
from hwcheck.modelling.sections.model import StressPoint
from hwcheck.modelling.sections.steps_properties import sized
from hwcheck.modelling.sections.steps_stresses import Stresses, notes
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.frame.steps_worksheet import FrameWorksheet
from hwcheck.solvers.frame.stresses import PointOfCut
from hwcheck.working.axes import direction_text
from hwcheck.working.equations import chain, cleaned, product, total
from hwcheck.working.steps import Equations, Heading, Paragraph, Step


def stresses(work: FrameWorksheet) -> Iterator[Step]:
    for name, entry in work.model.stress_points.items():
        if work.result("stress_points", name, "stress") is None:
            continue
        point = PointOfCut(work.frame, work.frame.places(entry)[0], entry)
        has_shear = work.result("stress_points", name, "shear_stress") is not None
        lines = list(_lines(work, name, point, has_shear))
        yield Heading(f"Stresses at the point {name}")
        if work.model.in_space:
            top, side = direction_text(point.span.top), direction_text(point.span.side)
            yield Paragraph(
                f"In the section at {entry.at}, measure y from the centroid along {top}, and x "
                f"along {side}. M and M_y are positive when they compress the side of positive y, "
                "and of positive x. Tension is positive."
            )
        else:
            yield from notes(lines)
        yield Equations(lines)


def _lines(work: FrameWorksheet, name: str, point: PointOfCut, has_shear: bool) -> Iterator[str]:
    loaded = copy(point.loaded)
    is_round = work.model.in_space and point.outline.diameter
    sideways = work.frame.at("side_shear", point.place)
    if is_round or sideways or not has_shear:
        loaded.V = 0.0
    section = Stresses(work, loaded)
    if loaded.N or loaded.V or loaded.M or loaded.M_y:
        yield f"in the cut: {section.forces()}"
        yield from section.gradient()
        yield from section.at_point(name, StressPoint.model_construct(y=point.y), point.x)
    else:
        yield f"σ_{name} = 0"
    if has_shear and is_round:
        yield from _round_the_circle(work, name, point)
    elif has_shear and sideways:
        yield from _both_ways(work, name, point)


def _round_the_circle(work: FrameWorksheet, name: str, point: PointOfCut) -> Iterator[str]:
    """Both shears act along the rim. They are signed along the way that their sum acts."""
    span, section, r = point.span, point.section, math.hypot(point.x, point.y)
    shear, size = point.shear()
    if not (tau := cleaned(v.norm(shear), size)):
        yield f"τ_{name} = 0"
        return
    way, terms = v.unit(shear), []
    outward = v.plus(v.times(span.side, point.x), v.times(span.top, point.y))
    T = work.frame.at("torque", point.place)
    V = cleaned(v.dot(work.frame.resultants(point.place)[0], way), work.force_size)
    if T:
        if math.isclose(section["J"], 2 * section["I"]):
            I_twice, J = f"2({sized(work, section['I'], 4)})", sized(work, section["J"], 4)
            yield f"the polar moment J is twice I: {I_twice} = {J}"
        twisting = abs(T) * r / section["J"]
        top = product(work.couple(abs(T)), sized(work, r))
        numbers = f"{top}/({sized(work, section['J'], 4)})"
        yield f"from the torque: {chain('Tρ/J', numbers, work.stress(twisting))}"
        terms.append(math.copysign(twisting, T * v.dot(v.cross(span.along, outward), way)))
    if V:
        Q, t, I = section.shape.Q(0.0), section.shape.width(0.0, 1), section["I"]
        top = product(work.force(abs(V)), sized(work, Q, 3))
        numbers = f"{top}/({product(sized(work, I, 4), sized(work, t))})"
        terms.append(V * Q / (I * t))
        line = chain("VQ/(It)", numbers, work.stress(abs(terms[-1])))
        yield f"from the shear force along the rim: {line}"
    added = total(map(work.stress, sorted(terms, reverse=True)))
    yield chain(f"τ_{name}", added, work.stress(tau))


def _both_ways(work: FrameWorksheet, name: str, point: PointOfCut) -> Iterator[str]:
    with suppress(QuantityError):
        shear, size = point.shear()
        parts = [cleaned(v.dot(shear, way), size) for way in (point.span.side, point.span.top)]
        squares = " + ".join(f"({work.stress(abs(part))})²" for part in parts)
        line = chain(f"τ_{name}", f"√({squares})", work.stress(math.hypot(*parts)))
        yield f"from the shear force along x and along y, each by VQ/(It): {line}"
