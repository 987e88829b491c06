"""Seeded random beams against Pynite, an independent frame program."""

import random
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import pytest
from Pynite import FEModel3D

UNITS = {"shear": "N", "moment": "N*m", "rotation": "", "deflection": "m"}
REACTIONS = {"ry": ("N", "RxnFY"), "reaction_moment": ("N*m", "RxnMZ")}
KEY_UNITS = {"uy": "m", "rotation": "rad", "stiffness": "N/m", "rotational_stiffness": "N*m"}
COMBO = "Combo 1"


@dataclass
class RandomBeam:
    """In SI. Points are numbered from the left, and member i runs from point i to the next."""

    xs: list
    EIs: list
    supports: dict = field(default_factory=dict)
    hinges: list = field(default_factory=list)
    point_loads: list = field(default_factory=list)  # (point, force, couple)
    line_loads: list = field(default_factory=list)  # (first, last, start, end)
    stations: list = field(default_factory=list)  # a share of each member's length

    def is_stable(self):
        """Its supports must stop every movement that its pieces have as rigid bodies."""
        starts = [self.xs[0], *(self.xs[hinge] for hinge in self.hinges)]
        rows = []
        for point, keys in self.supports.items():
            x = self.xs[point]
            if keys.keys() & {"uy", "stiffness"}:
                rows.append([1, *(max(0, x - start) for start in starts)])
            if keys.keys() & {"rotation", "rotational_stiffness"}:
                rows.append([0, *(x >= start for start in starts)])
        return bool(rows) and np.linalg.matrix_rank(np.array(rows, float)) == len(starts) + 1


def random_beam(seed):
    rng = random.Random(seed)
    while True:
        count = rng.randint(3, 7)
        xs = np.cumsum([rng.uniform(-2, 2), *(rng.uniform(0.5, 3) for _ in range(count - 1))])
        beam = RandomBeam(xs.tolist(), [rng.uniform(1e6, 9e6) for _ in xs[1:]])
        beam.stations = [rng.uniform(0.1, 0.9) for _ in xs[1:]]
        beam.hinges = [point for point in range(1, count - 1) if rng.random() < 0.25]
        for point in range(count):
            turns = point in beam.hinges
            settled, spring = rng.uniform(-5e-3, 5e-3), rng.uniform(1e5, 1e7)
            keys = rng.choice(
                [{}, {}, {"uy": 0}, {"uy": 0}, {"uy": settled}, {"stiffness": spring}]
            )
            if not turns and rng.random() < 0.25:
                held = [{"rotation": 0}, {"rotation": settled / 4}]
                keys |= rng.choice([*held, {"rotational_stiffness": spring}])
            if keys:
                beam.supports[point] = keys
            if rng.random() < 0.5:
                couple = 0 if turns else rng.choice([0, rng.uniform(-9e3, 9e3)])
                beam.point_loads.append((point, rng.uniform(-9e3, 9e3), couple))
        for _ in range(rng.randint(1, 3)):
            start = rng.uniform(-5e3, 5e3)
            end = rng.choice([start, 0, rng.uniform(-5e3, 5e3)])
            beam.line_loads.append((*rng.sample(range(count), 2), start, end))
        if beam.is_stable():
            return beam


def as_problem(beam):
    lines = ['kind = "beam"', f"hinges = {[f'P{point}' for point in beam.hinges]}"]
    lines += [f'points.P{i} = "{x} m"' for i, x in enumerate(beam.xs)]
    for i, (start, end) in enumerate(pairwise(beam.xs)):
        lines.append(f'points.S{i} = "{start + beam.stations[i] * (end - start)} m"')
        lines.append(
            f'members.M{i} = {{ ends = ["P{i}", "P{i + 1}"], EI = "{beam.EIs[i]} N*m^2" }}'
        )
    for point, keys in beam.supports.items():
        lines += [f'supports.P{point}.{k} = "{v} {KEY_UNITS[k]}"' for k, v in keys.items()]
    for point, force, couple in beam.point_loads:
        lines.append(f'[[loads]]\nat = "P{point}"\nfy = "{force} N"\nmoment = "{couple} N*m"')
    for first, last, start, end in beam.line_loads:
        along = f'along = ["P{first}", "P{last}"]'
        lines.append(f'[[loads]]\n{along}\nwy = ["{start} N/m", "{end} N/m"]')
    return "\n".join(lines)


def solved_by_pynite(beam):
    frame = FEModel3D()
    frame.add_material("unit", 1, 1, 0.3, 0)
    for i, x in enumerate(beam.xs):
        node, keys = frame.add_node(f"P{i}", x, 0, 0), beam.supports.get(i, {})
        frame.def_support(node, True, "uy" in keys, True, True, True, "rotation" in keys)
        for key, value in keys.items():
            apply = frame.def_support_spring if "stiffness" in key else frame.def_node_disp
            apply(node, "RZ" if "rotation" in key else "DY", value)
    for i, EI in enumerate(beam.EIs):
        frame.add_section(f"S{i}", EI, EI, EI, EI)
        frame.add_member(f"M{i}", f"P{i}", f"P{i + 1}", "unit", f"S{i}")
        if i + 1 in beam.hinges:
            frame.def_releases(f"M{i}", Rzj=True)
    for point, force, couple in beam.point_loads:
        frame.add_node_load(f"P{point}", "FY", force)
        frame.add_node_load(f"P{point}", "MZ", couple)
    for first, last, start, end in beam.line_loads:
        gradient = (end - start) / (beam.xs[last] - beam.xs[first])
        for i in range(min(first, last), max(first, last)):
            ends = [start + gradient * (x - beam.xs[first]) for x in beam.xs[i : i + 2]]
            frame.add_member_dist_load(f"M{i}", "FY", *ends)
    frame.analyze_linear(check_stability=False, sparse=False)
    return frame


def curves_of(member):
    """Polynomials through Pynite's values. Its moment is positive when hogging."""
    xs = np.linspace(0.01, 0.99, 6) * member.L()

    def through(values):
        return np.polynomial.Polynomial.fit(xs, values, 5)

    deflection = through([member.deflection("dy", x) for x in xs])
    return {
        "shear": through([member.shear("Fy", x) for x in xs]),
        "moment": through([-member.moment("Mz", x) for x in xs]),
        "rotation": deflection.deriv(),
        "deflection": deflection,
    }


@pytest.mark.parametrize("seed", range(32))
def test_a_random_beam_agrees_with_pynite(solve, seed):
    beam = random_beam(seed)
    frame = solved_by_pynite(beam)
    members = [frame.members[f"M{i}"] for i in range(len(beam.EIs))]
    curves = [curves_of(member) for member in members]
    grids = [np.linspace(0, member.L(), 4001) for member in members]

    expected = {}  # expression: (value, unit, the size beside which it is judged)
    for point in beam.supports:
        for name, (unit, attribute) in REACTIONS.items():
            reaction = getattr(frame.nodes[f"P{point}"], attribute)[COMBO]
            expected[f"P{point}.{name}"] = reaction, unit, 1e4
    for name, unit in UNITS.items():
        values = [curve[name](grid) for curve, grid in zip(curves, grids, strict=True)]
        size = np.abs(values).max()
        for i, along in enumerate(values):
            station = curves[i][name](beam.stations[i] * grids[i][-1])
            expected[f"P{i}.{name}_right"] = along[0], unit, size
            expected[f"S{i}.{name}"] = station, unit, size
            expected[f"P{i + 1}.{name}_left"] = along[-1], unit, size
        expected[f"M0.max_{name}"] = values[0].max(), unit, size
        expected[f"beam.max_{name}"] = np.max(values), unit, size
        expected[f"beam.min_{name}"] = np.min(values), unit, size
        expected[f"abs(beam.{name})"] = size, unit, size
        if name == "deflection":
            i, step = np.unravel_index(np.abs(values).argmax(), np.shape(values))
            expected["beam.deflection_at"] = beam.xs[i] + grids[i][step], "m", 1e3

    answers = "".join(
        f'\n[answers.a{number}]\nvalue = "{expression}"\nunit = "{unit}"'
        for number, (expression, (_, unit, _)) in enumerate(expected.items())
    )
    found = dict(zip(expected, solve(as_problem(beam) + answers).values(), strict=True))
    assert found == {k: pytest.approx(v, abs=1e-6 * size) for k, (v, _, size) in expected.items()}
