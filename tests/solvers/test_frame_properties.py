"""Seeded random frames agree with Pynite, and do not change when turned as a whole."""

import numpy as np
import pytest
from Pynite import FEModel3D

from hwcheck.modelling.fields import Context
from hwcheck.quantities.scope import Scope
from hwcheck.solvers.frame import KIND

E, G = 1000.0, 400.0


class RandomFrame:
    """A tree of members from a built-in point, closed by more members, some of them pinned."""

    def __init__(self, seed, axes):
        rng = np.random.default_rng(seed)
        self.axes, count = axes, int(rng.integers(4, 7))
        flat = np.array([1, 1, axes == 3])
        self.points = rng.uniform(-3, 3, (count, 3)) * flat
        tree = [(int(rng.integers(i)), i) for i in range(1, count)]
        spare = [(i, j) for j in range(count) for i in range(j) if (i, j) not in tree]
        extra = [spare[k] for k in rng.permutation(len(spare))[:3]]
        self.ends = [pair[:: rng.choice([1, -1])] for pair in tree + extra]
        self.pinned = {len(tree), len(tree) + 1}  # at their second ends
        self.sections = rng.uniform(1, 4, (len(self.ends), 4))  # area, I, I_y, torsion constant
        self.spread = rng.uniform(-5, 5, (len(self.ends), 2, 3)) * flat
        self.forces = rng.uniform(-9, 9, (count, 3)) * flat
        self.couples = rng.uniform(-9, 9, (count, 3)) * np.array([axes == 3, axes == 3, 1])
        self.supports = {0: "fixed", count - 1: "pin"}

    def by_pynite(self):
        frame, plane = FEModel3D(), self.axes == 2
        frame.add_material("m", E, G, 0.25, 0)
        for i, place in enumerate(self.points):
            held, fixed = i in self.supports, self.supports.get(i) == "fixed"
            frame.add_node(f"P{i}", *place)
            frame.def_support(f"P{i}", held, held, held or plane, *[fixed or plane] * 2, fixed)
            for axis, force, couple in zip("XYZ", self.forces[i], self.couples[i], strict=True):
                frame.add_node_load(f"P{i}", f"F{axis}", force)
                frame.add_node_load(f"P{i}", f"M{axis}", couple)
        for k, (i, j) in enumerate(self.ends):
            area, I, I_y, J = self.sections[k]
            frame.add_section(f"S{k}", area, I_y, I, J)
            frame.add_member(f"M{k}", f"P{i}", f"P{j}", "m", f"S{k}")
            if k in self.pinned:
                frame.def_releases(f"M{k}", Rxj=True, Ryj=True, Rzj=True)
            for axis, ends in zip("XYZ", self.spread[k].T, strict=True):
                frame.add_member_dist_load(f"M{k}", f"F{axis}", *ends)
        frame.analyze_linear(check_stability=False, sparse=False)
        return frame

    def solved(self, tops, turn):
        names = "xyz"[: self.axes]

        def written(vector, unit):
            return [f"{part:.17g} {unit}" for part in (turn @ vector)[: self.axes]]

        points = {f"P{i}": written(place, "m") for i, place in enumerate(self.points)}
        tables = {"points": points, "loads": [], "members": {}, "sections": {}, "pins": {}}
        tables["materials"] = {"m": {"E": f"{E} Pa", "G": f"{G} Pa"}}
        tables["supports"] = {f"P{i}": word for i, word in self.supports.items()}
        for i, couple in enumerate(self.couples):
            load = dict(zip([f"f{x}" for x in names], written(self.forces[i], "N"), strict=True))
            if self.axes == 3:
                load |= zip(("mx", "my", "mz"), written(couple, "N*m"), strict=True)
            else:
                load["moment"] = f"{couple[2]} N*m"
            tables["loads"].append({"at": f"P{i}", **load})
        for k, (i, j) in enumerate(self.ends):
            (area, I, I_y, J), ends = self.sections[k], [f"P{i}", f"P{j}"]
            points[f"Q{k}"] = written(0.7 * self.points[i] + 0.3 * self.points[j], "m")
            tables["sections"][f"S{k}"] = {
                "area": f"{area} m^2",
                "I": f"{I} m^4",
                "I_y": f"{I_y} m^4",
            }
            member = {"ends": ends, "material": "m", "section": f"S{k}"}
            member |= {"pinned": ends[1:] * (k in self.pinned), "torsion_constant": f"{J} m^4"}
            member |= {"top": written(tops[k], "m")} if self.axes == 3 else {}
            tables["members"][f"M{k}"] = member
            tables["pins"][f"end{k}"] = {"at": ends[1], "on": f"M{k}"}
            start, end = (written(w, "N/m") for w in self.spread[k])
            spread = {f"w{x}": [a, b] for x, a, b in zip(names, start, end, strict=True)}
            tables["loads"].append({"along": ends, **spread})
        tables["cuts"] = {
            f"cut{k}": {"at": f"P{j}", "member": f"M{k}", "on": f"P{i}"}
            for k, (i, j) in enumerate(self.ends)
        }
        model = KIND.model.model_validate(tables, context=Context(Scope(frozenset(), {}), tables))
        assert not list(model.faults())
        return KIND.solve(model)


def some_turn(seed, axes):
    turn = np.eye(3)
    turn[:axes, :axes] = np.linalg.qr(np.random.default_rng(seed).normal(size=(axes, axes)))[0]
    turn[:, 0] *= np.sign(np.linalg.det(turn))
    return turn


@pytest.mark.parametrize("axes", [2, 3])
@pytest.mark.parametrize("seed", range(8))
def test_agrees_with_pynite_however_it_is_turned(seed, axes):
    frame = RandomFrame(seed, axes)
    reference = frame.by_pynite()
    members = [reference.members[f"M{k}"] for k in range(len(frame.ends))]
    tops = [member.T()[1, :3] for member in members]
    for turn in (np.eye(3), some_turn(seed, axes)):
        solution = frame.solved(tops, turn)

        def agrees(table, owner, prefix, expected, solution=solution, turn=turn):
            found = [solution.result(table, owner, prefix + x).value for x in "xyz"]
            assert turn.T @ found == pytest.approx(np.ravel(expected), rel=1e-7, abs=1e-8)

        for name, node in reference.nodes.items():

            def of_node(prefix, node=node):
                return [getattr(node, prefix + x)["Combo 1"] for x in "XYZ"]

            agrees("points", name, "u", of_node("D"))
            if name in solution.model.supports:
                agrees("supports", name, "r", of_node("RxnF"))
                agrees("supports", name, "reaction_moment_", of_node("RxnM"))
        for k, member in enumerate(members):
            end_forces = member.F()
            agrees("pins", f"end{k}", "f", end_forces[6:9])
            agrees("cuts", f"cut{k}", "f", end_forces[6:9])
            agrees("cuts", f"cut{k}", "m", end_forces[9:12])
            x = 0.3 * member.L()
            found = [
                solution.result("points", f"Q{k}", n).value for n in ("force", "resultant_moment")
            ]
            bending = np.hypot(member.moment("My", x), member.moment("Mz", x))
            assert found == pytest.approx([-member.axial(x), bending], rel=1e-7, abs=1e-8)
