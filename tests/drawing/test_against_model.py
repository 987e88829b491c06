"""Every load and support of a model is drawn, where and the way it acts, and nothing else is."""

import cmath
import math
from functools import cache
from importlib.resources import files
from itertools import permutations
from pathlib import Path

import pytest

from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Polygon
from hwcheck.problems.problem_set import bundled_sets, load_set
from hwcheck.problems.showing.presentation import notation_of
from hwcheck.quantities.dimensions import STRESS
from hwcheck.solvers.axial.figure_strips import places_of as axial_places
from hwcheck.solvers.beam.figure import BeamFigure
from hwcheck.solvers.column.figure import BRACKET
from hwcheck.solvers.planar.figure import PlanarFigure
from hwcheck.solvers.torsion.figure import TorsionFigure

from . import frames, seen
from .seen import across, along, is_same, unit

HERE = Path(__file__).parent
SETS = [*bundled_sets().values(), HERE.parent / "data" / "figures", HERE / "rare_cases"]
SETS.append(HERE.parent / "data" / "frames")
EXAMPLES = sorted(Path(str(files("hwcheck.solvers"))).glob("*/example.toml"))
SIGNED = {"fx", "fy", "force", "moment", "shear", "torque", "power", "pressure", "wx", "wy"}
SIGNED |= {"torque_per_length", "polynomial", "sigma_x", "sigma_y", "tau_xy"}
SIGNED |= {"fz", "mx", "my", "mz", "wz", "wn"}
LONG_HEAD = 10  # a point load's is longer, and a spread load's is shorter


def take(found, what, fits, distance=lambda _: 0):
    """Tick off the nearest thing drawn that fits."""
    fitting = list(filter(fits, found))
    assert fitting, f"{what} is not drawn so; there is only {found}"
    found.remove(nearest := min(fitting, key=distance))
    return nearest


class Checklist:
    """What a view shows. Each method ticks off something that the model says must be there."""

    def __init__(self, view, loads=()):
        self.is_one_load = len(loads) == 1
        self.arrows, self.supports = seen.arrows(view), seen.supports(view)
        self.springs = seen.springs(view)
        self.spread = [a for a in self.arrows if a.head < LONG_HEAD and a.heads == 1]
        self.arrow_ends = {}

    def nothing_else(self):
        assert (self.arrows, self.supports, self.springs) == ([], [], [])

    def arrow(self, way, fits=lambda _: True):
        return take(self.arrows, f"an arrow {way}", lambda a: is_same(a.way, way) and fits(a))

    def force(self, at, force, apart=abs, slack=5):
        """One end is at the point, or at the end of an earlier arrow there."""
        places = self.arrow_ends.setdefault(at, [at])

        def distance(arrow):
            return min(apart(end - place) for end in (arrow.tail, arrow.tip) for place in places)

        def fits(arrow):
            is_straight = is_same(unit(arrow.tip - arrow.tail), arrow.way)
            is_there = arrow.head > LONG_HEAD and distance(arrow) < slack
            return is_straight and is_there and is_same(arrow.way, unit(force))

        if force:
            arrow = take(self.arrows, f"a force {force} at {at}", fits, distance)
            places += [arrow.tail, arrow.tip]

    def couple(self, at, moment):
        def fits(arrow):
            return arrow.is_curved and is_same(arrow.centre, at) and arrow.turn * moment > 0

        if moment:
            take(self.arrows, f"a couple {moment} at {at}", fits)

    def _row(self, start, end, shown, intensity):
        """`shown` has the place, sign and size of each arrow that may belong to a spread load."""
        row = {}
        for index, (place, sign, size) in shown.items():
            share = along(place - start, end - start)
            if -0.03 < share < 1.03 and sign * intensity(share) > 0:
                row[index] = abs(intensity(share)), size
        assert len(row) >= 2, f"the spread load from {start} to {end} is not drawn so"
        self.arrows = [a for a in self.arrows if a not in [self.spread[index] for index in row]]
        if len(row) == len(self.spread) and self.is_one_load:
            for (w, size), (other_w, other_size) in permutations(row.values(), 2):
                assert size > other_size or w < 1.2 * other_w, "it grows the wrong way"

    def spread_load(self, start, end, pair, axis):
        """`pair` is the force per length along `axis`, at `start` and at `end`."""
        is_lengthwise = is_same(across(end - start, axis), 0)
        shown = {
            index: (a.middle if is_lengthwise else a.tip, along(a.way, axis), abs(a.tip - a.tail))
            for index, a in enumerate(self.spread)
            if is_same(across(a.way, axis), 0)
        }
        if any(pair):
            self._row(start, end, shown, lambda share: pair[0] + (pair[1] - pair[0]) * share)

    def torque(self, at, vector):
        """A ring round the shaft and a double arrow, which agree."""
        way = unit(vector)

        def is_ring(arrow):
            front = arrow.is_curved and arrow.head > LONG_HEAD and arrow.in_front_of(at, way)
            return front and is_same(front[1], way) and abs(front[0] - at) < 50

        ring = take(self.arrows, f"a torque at {at}", is_ring, lambda a: abs(a.middle - at))
        self.arrow(way, lambda a: a.heads == 2 and abs(along(a.middle - ring.tail, way)) < 10)

    def spread_torque(self, start, end, intensity, axis):
        shown = {}
        for index, ring in enumerate(self.spread):
            if front := ring.in_front_of(start, axis):
                offsets = [point - start for point in ring.path]
                top = max(offsets, key=lambda offset: abs(across(offset, axis)))
                shown[index] = start + top, along(front[1], axis), abs(across(top, axis))
        self._row(start, end, shown, intensity)
        way = axis * math.copysign(1, max((intensity(n / 10) for n in range(1, 10)), key=abs))
        self.arrow(
            way, lambda a: a.heads == 2 and is_same(along(a.middle * 2 - start - end, axis), 0)
        )

    def support(self, symbol, at, grounds, apart=abs, slack=1):
        def fits(one):
            is_there = apart(one.at - at) < slack and any(is_same(one.ground, g) for g in grounds)
            return one.symbol == symbol and is_there

        return take(self.supports, f"a {symbol} at {at}", fits, lambda one: abs(one.at - at))

    def clamp(self, at, axis, joined):
        """A wall behind an end, or one on each side of a member that runs on."""
        free = [way for way in (axis, -axis) if all(along(p - at, way) <= 0 for p in joined)]
        if free:
            self.support("wall", at, free)
        for side in () if free else (axis * 1j, axis * -1j):
            wall = self.support("wall", at, [side], lambda offset: abs(along(offset, axis)))
            assert along(wall.at - at, side) > 0

    def spring(self, start, end, apart=abs):
        take(self.springs, "a spring", lambda s: apart(s[0] - start) + apart(s[1] - end) < 1)


def assert_in_order(real, at, axis):
    for a, b in permutations(real, 2):
        if real[b] - real[a] > 1e-9:
            assert along(at[b] - at[a], axis) > 0, f"{a} and {b} are out of order"


def neighbours(point, at, *tables):
    links = [link.ends for table in tables for link in table.values()]
    return [at[end] for ends in links if point in ends for end in ends]


def check_beam(model, notation, views):
    at, drawn = BeamFigure(model, notation).at, Checklist(views[0], model.loads)
    assert_in_order(model.points, at, RIGHT)

    def in_x(offset):
        return abs(offset.real)

    for load in model.loads:
        if load.along:
            drawn.spread_load(*(at[point] for point in load.along), load.wy, UP)
            continue
        for force in (cmath.rect(load.force, load.angle), load.fx, load.fy * UP):
            drawn.force(at[load.at], force, slack=14)
        drawn.couple(at[load.at], load.moment)
    for point, support in model.supports.items():
        x, y, turning = (held is not None for held in (support.ux, support.uy, support.rotation))
        if turning and y:
            drawn.clamp(at[point], RIGHT, at.values())
        elif turning:
            drawn.support("slider", at[point], [LEFT, RIGHT], slack=5)
        elif y:
            drawn.support("pin" if x else "roller", at[point], [DOWN], in_x)
        elif x:
            drawn.support("roller", at[point], [LEFT, RIGHT])
        if support.stiffness:
            foot = drawn.support("wall", at[point], [DOWN], in_x).at
            drawn.spring(at[point], foot, in_x)
        if support.rotational_stiffness:
            drawn.support("coil", at[point], [LEFT, RIGHT, UP], slack=4)
    drawn.nothing_else()


def check_axial(model, notation, views):
    axis, length = (UP, 220) if notation.upright else (RIGHT, 440)
    at = {point: x * axis for point, x in axial_places(model, length).items()}
    drawn = Checklist(views[0], model.loads)
    assert_in_order(model.points, at, axis)

    def on_axis(offset):
        return abs(along(offset, axis))

    for load in model.loads:
        if load.at:
            drawn.force(at[load.at], axis * (load.fx + cmath.rect(load.force, load.angle)), on_axis)
        elif load.along:
            drawn.spread_load(*(at[point] for point in load.along), load.wx, axis)
    for point in model.supports:
        drawn.clamp(at[point], axis, neighbours(point, at, model.members, model.gaps))
    for member in model.members.values():
        if member.stiffness:
            drawn.spring(*(at[point] for point in member.ends), on_axis)
    drawn.nothing_else()


def check_planar(model, notation, views):
    at, drawn = PlanarFigure(model, notation).at, Checklist(views[0], model.loads)
    for index, axis in enumerate((RIGHT, UP)):
        assert_in_order({point: xy[index] for point, xy in model.points.items()}, at, axis)
    for load in model.loads:
        if load.at:
            drawn.force(at[load.at], complex(load.fx, load.fy) + cmath.rect(load.force, load.angle))
            drawn.couple(at[load.at], load.moment)
        elif load.along:
            drawn.spread_load(*(at[point] for point in load.along), load.wx, RIGHT)
            drawn.spread_load(*(at[point] for point in load.along), load.wy, UP)
    for point, support in model.supports.items():
        if support.ux is None or support.uy is None:
            drawn.support("roller", at[point], [DOWN, UP] if support.ux is None else [LEFT, RIGHT])
            continue
        # A rod that meets the ground squarely needs no bracket. A rigid bar would look built in.
        ways = {
            unit(p - at[point])
            for p in neighbours(point, at, model.members, model.gaps)
            if p != at[point]
        }
        behind = [g for g in (DOWN, UP, LEFT, RIGHT) if all(is_same(way, -g) for way in ways)]
        if behind and not model.bars_through(point):
            drawn.support("wall", at[point], behind)
        else:
            drawn.support("pin", at[point], [DOWN, UP, LEFT, RIGHT])
    for member in model.members.values():
        if member.stiffness:
            drawn.spring(*(at[point] for point in member.ends))
    drawn.nothing_else()


def check_torsion(model, notation, views):
    axis = UP if notation.upright else RIGHT
    at, drawn = TorsionFigure(model, notation).at, Checklist(views[0], model.loads)
    for member in model.members.values():
        assert_in_order({point: model.points[point] for point in member.ends}, at, axis)
        if member.stiffness:
            drawn.spring(*(at[point] for point in member.ends))
    for load in model.loads:
        if torque := load.torque or (load.power and load.power / load.speed):
            drawn.torque(at[load.at], axis * torque)
        elif any(load.polynomial or load.torque_per_length):
            start, end = load.along
            length = abs(model.points[end] - model.points[start])

            def intensity(share, load=load, length=length):
                first, last = load.torque_per_length
                curve = sum(c * (share * length) ** n for n, c in enumerate(load.polynomial))
                return first + (last - first) * share + curve

            drawn.spread_torque(at[start], at[end], intensity, axis)
    for point, support in model.supports.items():
        if support.stiffness:
            drawn.support("coil", at[point], [LEFT, RIGHT, UP, DOWN], slack=20)
        else:
            drawn.clamp(at[point], axis, neighbours(point, at, model.members))
    drawn.nothing_else()


def check_column(model, notation, views):
    held = []
    for member in model.members.values():
        longest = max(member.length, member.length_y or 0)
        differs = member.length_y or member.supports_y or member.K_y
        side = RIGHT if member.bends_about == "y" and member.eccentricity > 0 else LEFT
        offset = {member.bends_about: side * BRACKET * bool(member.eccentricity)}
        about_x = offset.get("x", 0) if differs else offset[member.bends_about]
        held.append((member.supports, member.length / longest, about_x))
        if differs:
            ends = member.supports_y or (None if member.K_y else member.supports)
            held.append((ends, (member.length_y or member.length) / longest, offset.get("y", 0)))
    assert len(views) >= len(held)
    for (ends, bay, aside), view in zip(held, views, strict=False):
        drawn = Checklist(view)
        body = next(s for s in view.shapes if isinstance(s, Polygon) and s.fill != "rigid")
        foot, head = (UP * end(p.imag for p in body.points) for end in (min, max))
        drawn.force(head + aside, DOWN, slack=20)
        base, top = ends.split("-") if ends else (None, None)
        if base:
            drawn.support({"fixed": "wall", "pinned": "pin"}[base], foot, [DOWN])
        if not base or (aside and base == "pinned"):
            drawn.force(foot + aside, UP)
        if top == "pinned":  # it must be free to move down under the load
            drawn.support("roller", head, [LEFT, RIGHT])
        elif top == "guided":
            drawn.support("slider", head, [UP], slack=5)
        for side in (LEFT, RIGHT) if top == "fixed" else ():
            drawn.support("wall", head, [side], slack=15)
        for brace in range(1, math.ceil(round(1 / bay, 6))):
            drawn.support(
                "wall", head * bay * brace, [LEFT, RIGHT], lambda offset: abs(offset.imag)
            )
        drawn.nothing_else()


def check_section(model, notation, views):
    sides = [view for view in views if "Seen from the side" in view.notes]
    has_shapes = any(section.pieces() for section in model.sections.values())
    end_on = {"moment_vector", "angle"}  # such a moment has a view of its own
    loads = [load for load in model.loads if has_shapes and load.model_fields_set != end_on]
    for load, view in zip(loads, sides, strict=True):
        drawn = Checklist(view)
        assert max(point.real for point in view.shapes[0].points) == 0  # a right-hand face
        drawn.couple(0j, load.moment)  # on which sagging is counter-clockwise
        if load.shear:  # and positive shear acts down
            drawn.arrow(unit(load.shear * DOWN))
        if load.force:
            height = drawn.arrow(unit(load.force * RIGHT), lambda a: a.middle.real > 0).tip.imag
            assert (height > 0, height < 0) == (load.at[1] > 0, load.at[1] < 0)
        drawn.nothing_else()


def check_pressure_vessel(model, notation, views):
    views = iter(views)
    for vessel in model.vessels.values():
        if vessel.shape != "sphere":
            side = Checklist(next(views))
            for end in (LEFT, RIGHT) if vessel.force else ():
                side.arrow(unit(end * vessel.force), lambda a, end=end: along(a.middle, end) > 0)
            side.nothing_else()
        arrows = seen.arrows(next(views))
        assert len(arrows) >= 4
        assert all(is_same(a.way, unit(a.middle * (vessel.pressure or 1))) for a in arrows)


def check_element(view, sigma_x, sigma_y, tau_xy):
    """The arrows on each face are the components of the stress tensor times its normal."""
    drawn = Checklist(view)
    for normal in (RIGHT, UP, LEFT, DOWN):
        x = sigma_x * normal.real + tau_xy * normal.imag
        y = tau_xy * normal.real + sigma_y * normal.imag
        for part in filter(None, (x * RIGHT, y * UP)):
            drawn.arrow(unit(part), lambda a, normal=normal: is_same(unit(a.middle), normal))
    assert drawn.arrows == []


def check_cube(view, state):
    """Each face that is seen has an arrow for each of its three components."""
    drawn, ways = Checklist(view), dict(zip("xyz", (RIGHT, UP, cmath.rect(1, 3.8048)), strict=True))
    for face, along_axis in ((face, axis) for face in "xyz" for axis in "xyz"):
        axes = "".join(sorted({face, along_axis}))
        if value := getattr(state, f"tau_{axes}" if axes[1:] else f"sigma_{axes}"):
            way, normal = unit(value * ways[along_axis]), ways[face]

            def fits(arrow, way=way, normal=normal):
                return abs(arrow.way - way) < 0.01 and abs(unit(arrow.tail) - normal) < 0.01

            take(drawn.arrows, f"{axes} on the {face} face", fits)
    assert drawn.arrows == []


def check_stress_state(model, notation, views):
    given = [state for state in model.states.values() if "sources" not in state.model_fields_set]
    for state, view in zip(given, views, strict=False):
        if state.is_in_space:
            check_cube(view, state)
            continue
        # One that the student has to work out is drawn positive.
        stresses = (state.sigma_x, state.sigma_y, state.tau_xy)
        check_element(view, *(s if notation.is_written(s, STRESS) else abs(s) for s in stresses))
        gauges = [s for s in view.shapes if isinstance(s, Polygon) and s.fill == "tint1"]
        ways = [cmath.rect(1, gauge.angle) for gauge in state.gauges]
        assert [unit(sum(gauge.points)) for gauge in gauges] == pytest.approx(ways)
    if len(given) < len(model.states):
        check_element(views[len(given)], 1, 1, 1)
    turned = [view for view in views if view.notes and view.notes[0].startswith("Axes")]
    for plane, view in zip(model.planes.values(), turned, strict=True):
        ways = [unit(tip - base) for tip, base in map(seen.pointing, seen.triangles(view, "ink"))]
        normal = cmath.rect(1, plane.angle)
        assert ways == pytest.approx([RIGHT, UP, normal, normal * 1j])


def check_connection(model, notation, views):
    """The arrows point away from a piece that is pulled, and at one that is pushed."""
    for (table, _, piece), view in zip(model.pieces(), views, strict=True):
        is_pushed = table == "punches" or (model.force_on(piece) or 0) < 0
        arrows = seen.arrows(view)
        assert arrows and all((along(a.middle, a.way) < 0) == is_pushed for a in arrows)


def check_strain(model, notation, views):
    drawn = Checklist(views[0])
    for movement in model.displacements.values():
        for part in filter(None, ((movement.ux or 0) * RIGHT, (movement.uy or 0) * UP)):
            drawn.arrow(unit(part))
    assert drawn.arrows == []


def check_frame(model, notation, views):
    frames.check_frame(model, notation, views[0], Checklist(views[0], model.loads))


CHECKS = {
    "axial": check_axial,
    "beam": check_beam,
    "column": check_column,
    "connection": check_connection,
    "frame": check_frame,
    "planar": check_planar,
    "pressure_vessel": check_pressure_vessel,
    "section": check_section,
    "strain": check_strain,
    "stress_state": check_stress_state,
    "torsion": check_torsion,
}


@cache
def models_by_kind():
    """Of every problem and part: its name, its kind's figure, its model and its notation."""
    found = {}
    for where in [*SETS, *EXAMPLES]:
        for key in load_set(where).nominal:
            whole = key.problem.written_model
            parts = [(whole.parts[name], solved) for name, solved in key.solved.parts.items()]
            for written, solved in [(whole, key.solved), *parts]:
                if written.kind.figure:
                    kind = written.kind.model.__module__.split(".")[2]
                    case = f"{where.name}/{key.id}", written.kind.figure, solved.model
                    found.setdefault(kind, []).append((*case, notation_of(key)))
    return found


def reversed_entry(entry):
    turned = {
        name: tuple(-part for part in value) if isinstance(value, tuple) else -value
        for name, value in entry
        if name in SIGNED & entry.model_fields_set
    }
    return entry.model_copy(update=turned)


def load_cases(model):
    """The model as it is, with every load reversed, and with each load alone."""
    yield model
    for table in {"states", "vessels"} & dict(model).keys():
        entries = {name: reversed_entry(entry) for name, entry in getattr(model, table).items()}
        yield model.model_copy(update={table: entries})
    if loads := getattr(model, "loads", []):
        yield model.model_copy(update={"loads": list(map(reversed_entry, loads))})
        yield from (model.model_copy(update={"loads": [load]}) for load in loads if loads[1:])


def test_every_kind_that_draws_is_checked():
    assert models_by_kind().keys() == CHECKS.keys()


@pytest.mark.parametrize("kind", CHECKS)
def test_arrows_and_supports_are_those_of_the_model(kind):
    for name, figure, written, notation in models_by_kind()[kind]:
        for notation.upright in (False, True) if kind in ("axial", "torsion") else (False,):
            for model in load_cases(written):
                try:
                    CHECKS[kind](model, notation, figure(model, notation).views())
                except AssertionError as error:
                    raise AssertionError(f"{name}: {error}") from error


@pytest.mark.parametrize("kind", ["axial", "beam", "planar"])
def test_the_description_tells_of_a_spread_load_that_changes_sign(kind):
    for name, figure, model, notation in models_by_kind()[kind]:
        pairs = [value for load in model.loads for key, value in load if key in ("wx", "wy")]
        said = " ".join(figure(model, notation).description).count("changing sign")
        assert said == sum(first * last < 0 for first, last in pairs), name
