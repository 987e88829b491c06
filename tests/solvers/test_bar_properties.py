"""Seeded random structures, against the laws of statics and against independent solvers.

Everything here is in mm and kN, and a modulus is in GPa, which is kN/mm².
"""

import itertools
import json
import math
import random
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np
import pytest

# For each quantity: a unit, and its size in mm, kN and °C.
INCH, KIP = 25.4, 4.4482216152605
METRIC = {
    "length": ("mm", 1),
    "area": ("mm^2", 1),
    "force": ("kN", 1),
    "stiffness": ("kN/mm", 1),
    "modulus": ("GPa", 1),
    "heat": ("degC", 1),
    "alpha": ("/degC", 1),
}
CUSTOMARY = {
    "length": ("ft", 12 * INCH),
    "area": ("in^2", INCH**2),
    "force": ("lb", KIP / 1000),
    "stiffness": ("kip/in", KIP / INCH),
    "modulus": ("ksi", KIP / INCH**2),
    "heat": ("degF", 5 / 9),
    "alpha": ("/degF", 9 / 5),
}
ALPHA = 1.5e-5


@dataclass
class Member:
    ends: tuple
    stiffness: float | None = None
    modulus: float = 0
    area: float = 0
    misfit: float = 0
    preload: float = 0
    heat: float = 0
    only: str | None = None


@dataclass
class Structure:
    points: dict  # name: coordinates
    held: dict = field(default_factory=dict)  # (point, axis): displacement
    members: dict = field(default_factory=dict)
    gaps: dict = field(default_factory=dict)  # name: (ends, width)
    loads: dict = field(default_factory=dict)  # (point, axis): force
    rigid_bars: dict = field(default_factory=dict)

    @property
    def axes(self):
        return "xy"[: len(next(iter(self.points.values())))]

    @property
    def freedoms(self):
        return list(itertools.product(self.points, self.axes))

    def add(self, *ends, **keys):
        self.members[f"m{len(self.members)}"] = Member(ends, **keys)

    def add_gap(self, *ends, width):
        self.gaps[f"g{len(self.gaps)}"] = (ends, width)

    def fix(self, *points):
        self.held |= dict.fromkeys(itertools.product(points, self.axes), 0)

    def length(self, ends):
        return math.dist(*(self.points[end] for end in ends))

    def lengthening(self, ends):
        """How far two points part for a unit movement of each freedom."""
        row = dict.fromkeys(self.freedoms, 0.0)
        for axis, a, b in zip(self.axes, *(self.points[end] for end in ends), strict=True):
            row[ends[1], axis] = (b - a) / self.length(ends)
            row[ends[0], axis] = (a - b) / self.length(ends)
        return np.array(list(row.values()))

    def law(self, member):
        """k and e0 in N = k (e - e0)."""
        length = self.length(member.ends)
        k = member.stiffness or member.modulus * member.area / length
        return k, member.misfit + ALPHA * member.heat * length - member.preload / k

    def vector(self, values):
        return np.array([values.get(freedom, 0.0) for freedom in self.freedoms], dtype=float)


def toml(structure, results, units):
    def show(value, quantity):
        unit, size = units[quantity]
        return f'"{float(value) / size!r} {unit}"'

    lines = [f'kind = "{"planar" if structure.axes == "xy" else "axial"}"']
    for name, place in structure.points.items():
        shown = ", ".join(show(x, "length") for x in place)
        lines.append(f"points.{name} = " + (f"[{shown}]" if len(place) == 2 else shown))
    for (point, axis), value in structure.held.items():
        lines.append(f"supports.{point}.u{axis} = {show(value, 'length')}")
    for name, member in structure.members.items():
        keys = {"ends": json.dumps(member.ends)}
        if member.stiffness:
            keys["stiffness"] = show(member.stiffness, "stiffness")
        else:
            lines.append(f"materials.of_{name}.E = {show(member.modulus, 'modulus')}")
            lines.append(f"materials.of_{name}.alpha = {show(ALPHA, 'alpha')}")
            keys |= {"material": f'"of_{name}"', "area": show(member.area, "area")}
        if member.misfit:
            keys["misfit"] = show(member.misfit, "length")
        if member.preload:
            keys["preload"] = show(member.preload, "force")
        if member.heat:
            keys["temperature"] = show(member.heat, "heat")
        if member.only:
            keys["only"] = f'"{member.only}"'
        lines += [f"members.{name}.{key} = {value}" for key, value in keys.items()]
    for name, (ends, width) in structure.gaps.items():
        lines.append(f"gaps.{name}.ends = {json.dumps(ends)}")
        lines.append(f"gaps.{name}.width = {show(width, 'length')}")
    for name, points in structure.rigid_bars.items():
        lines.append(f"rigid_bars.{name} = {json.dumps(points)}")
    for (point, axis), value in structure.loads.items():
        lines += ["[[loads]]", f'at = "{point}"', f"f{axis} = {show(value, 'force')}"]
    lines.append("[answers]")
    for result in results:
        unit = {"ux": "mm", "uy": "mm", "rotation": "rad"}.get(result.split(".")[1], "kN")
        lines.append(f'{result.replace(".", "_")} = {{ value = "{result}", unit = "{unit}" }}')
    return "\n".join(lines)


def force_results(structure):
    return [f"{name}.force" for name in [*structure.members, *structure.gaps]]


@pytest.fixture
def analyse(solve):
    """hwcheck's results for a structure, by dotted name: those asked for, or else all."""

    def values(structure, results=None, units=METRIC):
        results = results or [
            *force_results(structure),
            *(f"{point}.u{axis}" for point, axis in structure.freedoms),
            *(f"{point}.r{axis}" for point, axis in structure.held),
            *(f"{name}.rotation" for name in structure.rigid_bars),
        ]
        answers = solve(toml(structure, results, units))
        return {result: answers[result.replace(".", "_")] for result in results}

    return values


def close(expected):
    return pytest.approx(expected, rel=1e-7, abs=1e-7)


# Random structures


def section(rng):
    return {"modulus": rng.uniform(50, 210), "area": rng.uniform(50, 500)}


def add_loads(structure, rng):
    for freedom in structure.freedoms:
        if freedom not in structure.held or rng.random() < 0.3:
            structure.loads[freedom] = rng.uniform(-20, 20)


def random_line(rng):
    """Bars in series, with more in parallel, held at one to three points."""
    names = [f"P{i}" for i in range(rng.randint(4, 7))]
    structure = Structure({name: (1000 * i + rng.uniform(0, 500),) for i, name in enumerate(names)})
    structure.fix(*rng.sample(names, rng.randint(1, 3)))
    for ends in [*itertools.pairwise(names), *(rng.sample(names, 2) for _ in range(3))]:
        structure.add(*ends, **section(rng))
    add_loads(structure, rng)
    return structure


def random_truss(rng):
    """A strip of triangles on a pin and a roller, with redundant bars and perhaps a second pin."""
    names = [f"P{i}" for i in range(rng.randint(5, 7))]
    structure = Structure(
        {
            name: (1000 * i + rng.uniform(-300, 300), 1500 * (i % 2) + rng.uniform(-300, 300))
            for i, name in enumerate(names)
        }
    )
    structure.fix(names[0], *rng.sample(names[1:], rng.randint(0, 1)))
    structure.held[names[-1], "y"] = 0
    for ends in [
        *itertools.pairwise(names),
        *zip(names, names[2:], strict=False),
        *(rng.sample(names, 2) for _ in range(2)),
    ]:
        structure.add(*ends, **section(rng))
    add_loads(structure, rng)
    return structure


def random_truss_with_a_rigid_bar(rng):
    structure = random_truss(rng)
    # One support at most: two on one rigid body could share their load in any way.
    free = [name for name in structure.points if (name, "y") not in structure.held]
    structure.rigid_bars["body"] = [rng.choice(list(structure.held))[0], *rng.sample(free, 2)]
    return structure


def strained(structure, rng):
    """Add springs, misfit, preload, heat and settlement."""
    for member in structure.members.values():
        if rng.random() < 0.25:
            member.stiffness = rng.uniform(2, 50)
        elif rng.random() < 0.5:
            member.heat = rng.uniform(-40, 40)
        if rng.random() < 0.25:
            member.misfit = rng.uniform(-1, 1)
        elif rng.random() < 0.25:
            member.preload = rng.uniform(-10, 10)
    structure.held[rng.choice(list(structure.held))] = rng.uniform(-2, 2)
    return structure


def add_cables(structure, rng, count):
    for _ in range(count):
        structure.add(
            *rng.sample(list(structure.points), 2),
            stiffness=rng.uniform(5, 100),
            misfit=rng.choice([0, rng.uniform(-0.5, 0.5)]),
            only=rng.choice(["tension", "tension", "compression"]),
        )


def add_stops(structure, rng, count):
    """Put walls a small gap away from some free points, in any direction."""
    free = [name for name in structure.points if (name, structure.axes[-1]) not in structure.held]
    for name in rng.sample(free, min(count, len(free))):
        turn = rng.uniform(0, math.tau) if structure.axes == "xy" else rng.choice([0, math.pi])
        offset = (100 * math.cos(turn), 100 * math.sin(turn))
        wall = f"wall_{name}"
        structure.points[wall] = tuple(map(sum, zip(structure.points[name], offset, strict=False)))
        structure.fix(wall)
        structure.add_gap(name, wall, width=rng.choice([0, rng.uniform(0, 0.5)]))


def random_loose_line(rng):
    """Pieces between two walls, joined by gaps and cables: a mechanism until some of them bear."""
    names = [f"P{i}" for i in range(6)]
    structure = Structure({name: (1000.0 * i,) for i, name in enumerate(names)})
    structure.fix(names[0], names[-1])
    links = ["bar", "gap", *rng.choices(["bar", "gap", "tension", "compression"], k=3)]
    rng.shuffle(links)
    for link, ends in zip(links, itertools.pairwise(names), strict=True):
        if link == "gap":
            structure.add_gap(*ends, width=rng.uniform(0.1, 2))
        elif link == "bar":
            structure.add(*ends, **section(rng), heat=rng.uniform(0, 100))
        else:
            structure.add(*ends, **section(rng), misfit=rng.uniform(-1, 1), only=link)
    add_cables(structure, rng, 1)
    add_loads(structure, rng)
    return structure


def random_loose_joints(rng):
    """Two joints held in the plane by nothing but cables, struts and stops."""
    structure = Structure({"P0": (-300.0, 100.0), "P1": (400.0, -50.0)})
    structure.add("P0", "P1", **section(rng))
    add_stops(structure, rng, 2)
    for i in range(5):
        turn = rng.uniform(0, math.tau)
        structure.points[f"G{i}"] = (2000 * math.cos(turn), 2000 * math.sin(turn))
        structure.fix(f"G{i}")
        only = rng.choice(["tension", "tension", "compression"])
        structure.add(f"P{i % 2}", f"G{i}", **section(rng), misfit=rng.uniform(-1, 1), only=only)
    add_loads(structure, rng)
    return structure


@pytest.fixture(
    params=itertools.product([random_line, random_truss, random_truss_with_a_rigid_bar], range(4)),
    ids=lambda param: f"{param[0].__name__}-{param[1]}",
)
def structure(request):
    make, seed = request.param
    rng = random.Random(seed)
    structure = strained(make(rng), rng)
    add_cables(structure, rng, seed)
    if not structure.rigid_bars:
        add_stops(structure, rng, seed // 2)
    return structure


# The laws. Together they admit only one set of forces.


def assert_equilibrium(structure, found):
    net = structure.vector(structure.loads)
    net += structure.vector({(p, axis): found[f"{p}.r{axis}"] for p, axis in structure.held})
    for name, member in structure.members.items():
        net -= found[f"{name}.force"] * structure.lengthening(member.ends)
    for name, (ends, _) in structure.gaps.items():
        net -= found[f"{name}.force"] * structure.lengthening(ends)

    left_over = dict(zip(structure.points, net.reshape(len(structure.points), -1), strict=True))
    for points in structure.rigid_bars.values():
        forces = np.array([left_over.pop(point) for point in points])
        x, y = np.array([structure.points[point] for point in points]).T / 1000
        assert [*forces.sum(axis=0), x @ forces[:, 1] - y @ forces[:, 0]] == close([0, 0, 0])
    for point, force in left_over.items():
        assert list(force) == close([0] * len(force)), point


def assert_compatibility(structure, found):
    moves = {(point, axis): found[f"{point}.u{axis}"] for point, axis in structure.freedoms}
    u = structure.vector(moves)
    assert {freedom: moves[freedom] for freedom in structure.held} == close(structure.held)
    for name, member in structure.members.items():
        k, e0 = structure.law(member)
        force = k * (structure.lengthening(member.ends) @ u - e0)
        force = {None: force, "tension": max(force, 0), "compression": min(force, 0)}[member.only]
        assert found[f"{name}.force"] == close(force), name
    for name, (ends, width) in structure.gaps.items():
        clearance = width + structure.lengthening(ends) @ u
        assert min(clearance, -found[f"{name}.force"]) == close(0), name
    for name, points in structure.rigid_bars.items():
        turn = found[f"{name}.rotation"]
        for a, b in itertools.pairwise(points):
            dx, dy = np.subtract(structure.points[b], structure.points[a])
            assert moves[b, "x"] - moves[a, "x"] == close(-turn * dy)
            assert moves[b, "y"] - moves[a, "y"] == close(turn * dx)


def test_equilibrium_and_compatibility(analyse, structure):
    found = analyse(structure)
    assert_equilibrium(structure, found)
    assert_compatibility(structure, found)


def test_units_order_and_direction_change_nothing(analyse, structure):
    def shuffled(table):
        return dict(random.Random(0).sample(list(table.items()), len(table)))

    tables = ("points", "held", "members", "gaps", "loads")
    reordered = replace(structure, **{name: shuffled(getattr(structure, name)) for name in tables})
    swapped = replace(
        structure,
        members={name: replace(m, ends=m.ends[::-1]) for name, m in structure.members.items()},
        gaps={name: (ends[::-1], width) for name, (ends, width) in structure.gaps.items()},
        rigid_bars={name: points[::-1] for name, points in structure.rigid_bars.items()},
    )
    found = close(analyse(structure))
    assert analyse(structure, units=CUSTOMARY) == found
    assert analyse(reordered) == found
    assert analyse(swapped) == found


# Independent solvers


@pytest.mark.parametrize("seed", range(8))
def test_trusses_agree_with_pynite(analyse, seed):
    from Pynite import FEModel3D

    structure = random_truss(random.Random(100 + seed))
    model = FEModel3D()
    for name, (x, y) in structure.points.items():
        model.add_node(name, x, y, 0)
        held = [(name, axis) in structure.held for axis in "xy"]
        model.def_support(name, *held, True, True, True, True)
    for name, member in structure.members.items():
        model.add_material(name, member.modulus, member.modulus / 2.6, 0.3, 0)
        model.add_section(name, member.area, 1, 1, 1)
        model.add_member(name, *member.ends, name, name)
        model.def_releases(name, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    for (point, axis), force in structure.loads.items():
        model.add_node_load(point, f"F{axis.upper()}", force)
    model.analyze_linear(sparse=False)

    # Pynite counts compression as positive.
    expected = {f"{name}.force": -model.members[name].axial(0) for name in structure.members}
    for point, axis in structure.freedoms:
        node = model.nodes[point]
        expected[f"{point}.u{axis}"] = getattr(node, f"D{axis.upper()}")["Combo 1"]
        if (point, axis) in structure.held:
            expected[f"{point}.r{axis}"] = getattr(node, f"RxnF{axis.upper()}")["Combo 1"]
    assert analyse(structure) == close(expected)


def solve_exactly(structure):
    """The stiffness method in rational numbers, for springs whose lengths are whole numbers."""
    free = [freedom for freedom in structure.freedoms if freedom not in structure.held]
    rows = {}
    for name, member in structure.members.items():
        cosines = dict(zip(structure.freedoms, structure.lengthening(member.ends), strict=True))
        rows[name] = np.array([Fraction(cosines[f]).limit_denominator(100) for f in free])
    k = {name: Fraction(member.stiffness) for name, member in structure.members.items()}
    matrix = np.column_stack(
        [
            sum(k[name] * np.outer(row, row) for name, row in rows.items()),
            [Fraction(structure.loads[freedom]) for freedom in free],
        ]
    )
    for i in range(len(free)):
        pivot = matrix[i] / matrix[i, i]
        matrix = matrix - np.outer(matrix[:, i], pivot)
        matrix[i] = pivot
    u = matrix[:, -1]
    forces = {f"{name}.force": float(k[name] * (row @ u)) for name, row in rows.items()}
    return forces, {f"{p}.u{axis}": float(x) for (p, axis), x in zip(free, u, strict=True)}


def braced_panels(rng):
    """Two cross-braced panels, 4 m by 3 m, on a pin and a roller."""
    structure = Structure({f"P{i}": (4000 * (i // 2), 3000 * (i % 2)) for i in range(6)})
    structure.fix("P0")
    structure.held["P4", "y"] = 0
    for ends in itertools.combinations(structure.points, 2):
        if structure.length(ends) <= 5000:
            structure.add(*ends)
    add_loads(structure, rng)
    return structure


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("make", [random_line, braced_panels])
def test_stiffnesses_a_billion_apart(analyse, make, seed):
    rng = random.Random(seed)
    structure = make(rng)
    scales = [1, 10**9, *rng.choices([1, 10**9], k=len(structure.members) - 2)]
    rng.shuffle(scales)
    for member, scale in zip(structure.members.values(), scales, strict=True):
        member.stiffness = rng.randint(1, 9) * scale

    found = analyse(structure)
    for exact in solve_exactly(structure):
        largest = max(map(abs, exact.values()))
        assert {name: found[name] for name in exact} == pytest.approx(exact, abs=1e-5 * largest)


def try_every_state(structure):
    """The forces in the state of cables and gaps that breaks no rule; None if there is none."""
    members = structure.members
    rows = {name: structure.lengthening(member.ends) for name, member in members.items()}
    rows |= {name: structure.lengthening(ends) for name, (ends, _) in structure.gaps.items()}
    laws = {name: structure.law(member) for name, member in members.items()}
    flexibility = {name: 1 / k for name, (k, _) in laws.items()} | dict.fromkeys(structure.gaps, 0)
    slack = {name: e0 for name, (_, e0) in laws.items()}
    slack |= {name: -width for name, (_, width) in structure.gaps.items()}
    signs = {name: 1 if m.only == "tension" else -1 for name, m in members.items() if m.only}
    signs |= dict.fromkeys(structure.gaps, -1)

    free = np.array([freedom not in structure.held for freedom in structure.freedoms])
    loads, u = structure.vector(structure.loads)[free], structure.vector(structure.held)
    slack = {name: slack[name] - row @ u for name, row in rows.items()}
    for state in itertools.product([True, False], repeat=len(signs)):
        idle = list(itertools.compress(signs, state))
        active = [name for name in rows if name not in idle]
        # Equilibrium, Bᵀ N = f, and compatibility, B u - flexibility × N = slack.
        B = np.array([rows[name][free] for name in active])
        matrix = np.block(
            [[np.zeros((len(loads),) * 2), B.T], [B, -np.diag([flexibility[n] for n in active])]]
        )
        right = np.array([*loads, *(slack[name] for name in active)])
        x = np.linalg.lstsq(matrix, right, rcond=1e-12)[0]
        u = x[: len(loads)]
        forces = dict.fromkeys(idle, 0) | dict(zip(active, x[len(loads) :], strict=True))
        if (
            np.abs(matrix @ x - right).max() < 1e-7
            and all(sign * forces[name] > -1e-8 for name, sign in signs.items())
            and all(signs[name] * (rows[name][free] @ u - slack[name]) < 1e-8 for name in idle)
        ):
            return {f"{name}.force": force for name, force in forces.items()}
    return None


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("make", [random_line, random_truss])
def test_cables_and_gaps_agree_with_trying_every_state(analyse, make, seed):
    rng = random.Random(200 + seed)
    structure = strained(make(rng), rng)
    add_cables(structure, rng, 4)
    add_stops(structure, rng, 3)
    assert analyse(structure, force_results(structure)) == close(try_every_state(structure))


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("make", [random_loose_line, random_loose_joints])
def test_loose_structures_settle_or_are_refused(analyse, faults, make, seed):
    structure = make(random.Random(seed))
    expected = try_every_state(structure)
    if expected is None:
        message = faults(toml(structure, force_results(structure), METRIC))
        assert any(point in message for point in structure.points)
    else:
        assert analyse(structure, force_results(structure)) == close(expected)


def test_a_hundred_cables_and_gaps(analyse):
    rng = random.Random(0)
    names = [f"P{i}" for i in range(50)]
    structure = Structure({name: (100.0 * i,) for i, name in enumerate(names)})
    structure.fix(names[0])
    for ends in itertools.pairwise(names):
        structure.add(*ends, stiffness=rng.uniform(5, 50))
    add_loads(structure, rng)
    add_cables(structure, rng, 60)
    add_stops(structure, rng, 40)

    found = analyse(structure)
    assert_equilibrium(structure, found)
    assert_compatibility(structure, found)
    assert 5 < sum(found[f"{name}.force"] < -1e-6 for name in structure.gaps) < 35


def test_a_hundred_loose_blocks_are_pushed_against_a_wall(analyse):
    structure = Structure({f"P{i}": (100.0 * i,) for i in range(201)})
    structure.fix("P200")
    for i in range(0, 200, 2):
        structure.add(f"P{i}", f"P{i + 1}", stiffness=50)
        structure.add_gap(f"P{i + 1}", f"P{i + 2}", width=0.3)
    structure.loads["P0", "x"] = 10

    expected = {"P0.ux": 100 * (0.3 + 10 / 50), "g0.force": -10, "P200.rx": -10}
    assert analyse(structure, list(expected)) == close(expected)
