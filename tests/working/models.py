"""The problems whose working is tested: the bundled ones, and some that take rarer turns."""

import tempfile
from functools import cache
from pathlib import Path

import hwcheck.solvers
from hwcheck.problems.problem_set import load_set

ROOT = Path(__file__).parents[2]
SETS = sorted(path.parent.name for path in ROOT.glob("problem_sets/*/set.toml"))
EXAMPLES = {
    path.parent.name: path
    for path in sorted(Path(hwcheck.solvers.__file__).parent.glob("*/example.toml"))
}
UNUSUAL = {
    "hinge": """
        kind = "beam"
        points = { A = 0, H = "2 m", D = "3 m", B = "4 m" }
        supports = { A = "fixed", B = "roller" }
        hinges = ["H"]
        members.AB = { ends = ["A", "B"], EI = "1000 kN*m^2" }
        loads = [{ at = "D", fy = "-6 kN" }]
        answers.v = { value = "H.uy", unit = "mm" }
    """,
    "propped_without_EI": """
        kind = "beam"
        points = { A = 0, B = "4 m" }
        supports = { A = "fixed", B = "roller" }
        loads = [{ along = ["B", "A"], wy = "-2 kN/m" }]
        answers.R = { value = "B.ry", unit = "kN" }
    """,
    "spring_without_EI": """
        kind = "beam"
        points = { A = 0, B = "4 m", C = "5 m" }
        supports = { A = "fixed", B = { stiffness = "1 MN/m" } }
        loads = [{ at = "C", fy = "-2 kN" }]
        answers.M = { value = "B.moment", unit = "kN*m" }
    """,
    "floating": """
        kind = "beam"
        points = { A = "-1 m", B = 0, C = "1 m" }
        members.AC = { ends = ["A", "C"], EI = "1000 kN*m^2" }
        loads = [{ along = ["A", "C"], wy = "1 kN/m" }, { at = "B", fy = "-2 kN" }]
        answers.M = { value = "B.moment", unit = "kN*m" }
    """,
    "stepped": """
        kind = "beam"
        materials.s = { handbook = "A992", system = "SI" }
        sections.box.shapes.out = { width = "100 mm", height = "200 mm" }
        sections.box.shapes.bore = { diameter = "60 mm", y = "30 mm", hole = true }
        sections.rolled = { I = "2e7 mm^4", section_modulus = "2e5 mm^3", area = "4000 mm^2" }
        points = { A = 0, B = "2 m", C = "4 m", D = "5 m" }
        supports = { A = "fixed", C = { uy = "-1 mm" } }
        members.AB = { ends = ["A", "B"], material = "s", section = "box" }
        members.BC = { ends = ["B", "C"], material = "s", section = "rolled" }
        members.CD = { ends = ["C", "D"], rigid = true }
        stress_points.p = { at = "A", y = "-20 mm" }
        loads = [{ at = "D", force = "10 kN", angle = "-60 deg" }, { at = "B", moment = "3 kN*m" }]
        answers.v = { value = "D.uy", unit = "mm" }
    """,
    "built_in_shaft_without_G": """
        kind = "torsion"
        points = { A = 0, B = "1 m", C = "3 m" }
        supports = { A = "fixed", C = "fixed" }
        members = { AB = { ends = ["A", "B"] }, CB = { ends = ["C", "B"] } }
        loads = [{ at = "B", torque = "300 N*m" }]
        answers.T = { value = "AB.torque", unit = "N*m" }
    """,
    "geared": """
        kind = "torsion"
        materials.s = { handbook = "A992", system = "SI" }
        points = { A = 0, B = "1 m", C = "1 m", D = "2 m" }
        supports = { A = { rotation = "0.01 rad" }, D = { stiffness = "9 kN*m" } }
        members.AB = { ends = ["A", "B"], material = "s", diameter = ["40 mm", "30 mm"] }
        members.CD = { ends = ["C", "D"], material = "s", diameter = "30 mm" }
        gears.g = { ends = ["B", "C"], teeth = [40, 20] }
        loads = [
            { at = "B", power = "1 kW", speed = "600 rpm" },
            { along = ["C", "D"], torque_per_length = "50 N*m/m" },
        ]
        answers.T = { value = "AB.torque", unit = "N*m" }
    """,
    "angle": """
        kind = "section"
        sections.L.shapes.up = { width = "10 mm", height = "100 mm", x = "5 mm", bottom = 0 }
        sections.L.shapes.out = { width = "50 mm", height = "10 mm", x = "35 mm", bottom = 0 }
        loads = [{ moment = "1 kN*m", force = "5 kN", at = ["10 mm", 0] }]
        answers.s = { value = "L.max_stress", unit = "MPa" }
    """,
    "unloaded": """
        kind = "section"
        sections.pipe = { diameter = "4 in", inner_diameter = "3 in" }
        answers.r = { value = "pipe.r", unit = "in" }
    """,
    "strained": """
        kind = "stress_state"
        materials.s = { handbook = "A992", system = "SI" }
        states.a = { material = "s", strain_x = 4e-4, strain_y = -1e-4, gamma_xy = 3e-4 }
        states.b = { material = "s", sigma_x = "50 MPa", sigma_y = "50 MPa", sigma_z = "-20 MPa" }
        planes.p = { state = "a", angle = "20 deg" }
        answers.s = { value = "a.sigma_1", unit = "MPa" }
    """,
    "vessels": """
        kind = "pressure_vessel"
        materials.s = { E = "200 GPa", nu = 0.3, yield_stress = "250 MPa" }
        answers.d = { value = "ball.diameter_change", unit = "mm" }
        [vessels.ball]
        shape = "sphere"
        diameter = "1020 mm"
        thickness = "10 mm"
        pressure = "4 MPa"
        material = "s"
        [vessels.pipe]
        shape = "closed cylinder"
        inner_diameter = "200 mm"
        thickness = "4 mm"
        pressure = "2 MPa"
        force = "-30 kN"
        length = "2 m"
        material = "s"
    """,
    "stocky": """
        kind = "column"
        materials.s = { E = "200 GPa", yield_stress = "250 MPa" }
        sections.rod = { diameter = "40 mm" }
        members.post = { material = "s", section = "rod", length = "0.5 m", K = 1 }
        answers.P = { value = "post.critical_load", unit = "kN" }
    """,
    "hinged_bars": """
        kind = "planar"
        materials.s = { E = "200 GPa", unit_weight = "7700 kN/m^3" }
        points = { A = [0, 0], B = ["2 m", 0], C = ["3 m", 0], D = ["6 m", 0], T = ["2 m", "3 m"] }
        supports = { A = "fixed", T = { ux = 0, uy = "-2 mm" } }
        rigid_bars = { AC = ["A", "B", "C"], CD = ["D", "C"] }
        members.BT = { ends = ["B", "T"], material = "s", area = "100 mm^2" }
        members.CT = { ends = ["T", "C"], stiffness = "5 MN/m", count = 2, preload = "1 kN" }
        members.DT = { ends = ["D", "T"], material = "s", diameter = ["10 mm", "20 mm"] }
        loads = [
            { along = ["C", "D"], wy = ["-2 kN/m", "-5 kN/m"] },
            { at = "B", moment = "4 kN*m" },
            { at = "C", force = "10 kN", angle = "-60 deg" },
            { self_weight = "down" },
        ]
        answers.v = { value = "C.uy", unit = "mm" }
    """,
    "hanging_cone": """
        kind = "axial"
        materials.s = { handbook = "A992", system = "SI" }
        points = { A = 0, B = "20 m", C = "30 m", W = "31 m" }
        supports = { A = "fixed", W = "fixed" }
        members.AB = { ends = ["B", "A"], material = "s", diameter = "1 m" }
        members.BC = { ends = ["B", "C"], material = "s", diameter = ["1 m", 0] }
        gaps.g = { ends = ["C", "W"], width = "1 m" }
        loads = [{ self_weight = "+x" }]
        answers.u = { value = "C.ux", unit = "mm" }
    """,
    "rigid_pair": """
        kind = "axial"
        points = { A = 0, B = "1 m", C = "2 m" }
        supports = { A = "fixed" }
        members.one = { ends = ["A", "B"], rigid = true }
        members.two = { ends = ["A", "B"], rigid = true }
        members.s = { ends = ["B", "C"], stiffness = "1 kN/mm" }
        loads = [{ at = "C", fx = "3 kN" }]
        answers.u = { value = "C.ux", unit = "mm" }
    """,
    "belted": """
        kind = "torsion"
        materials.s = { E = "200 GPa", nu = 0.25 }
        points = { A = 0, B = "1 m", C = "1 m", D = "3 m", E = "4 m" }
        supports = { A = "fixed", E = "fixed" }
        members.AB = { ends = ["A", "B"], material = "s", diameter = "40 mm", misfit = "1 deg" }
        members.DC = { ends = ["D", "C"], material = "s", diameter = "30 mm" }
        members.DE = { ends = ["D", "E"], stiffness = "9 kN*m" }
        gears.g = { ends = ["C", "B"], radii = ["50 mm", "150 mm"], belt = true }
        loads = [
            { at = "B", torque = "500 N*m" },
            { along = ["C", "D"], torque_per_length = ["50 N*m/m", "200 N*m/m"] },
        ]
        answers.T = { value = "AB.torque", unit = "N*m" }
    """,
    "load_over_a_hinge": """
        kind = "beam"
        points = { A = "-1 m", H = "2 m", D = "3 m", B = "5 m" }
        supports = { A = "fixed", B = "roller" }
        hinges = ["H"]
        members.AB = { ends = ["A", "B"], EI = "9000 kN*m^2" }
        loads = [
            { along = ["A", "D"], wy = ["-2 kN/m", "-6 kN/m"] },
            { at = "D", force = "4 kN", angle = "-30 deg", moment = "5 kN*m" },
        ]
        answers.v = { value = "H.uy", unit = "mm" }
    """,
    "held_strain": """
        kind = "stress_state"
        materials.s = { E = "200 GPa", G = "80 GPa" }
        states.a = { material = "s", sigma_x = "50 MPa", tau_xy = "20 MPa", strain_z = 0 }
        states.b = { material = "s", strain_x = 4e-4, strain_y = 1e-4, sigma_z = "-20 MPa" }
        answers.s = { value = "a.sigma_1", unit = "MPa" }
    """,
}


def key_from(text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "p.toml")
        path.write_text('title = "t"\n' + text, encoding="utf-8")
        return load_set(path).nominal[0]


@cache
def key_of(name):
    """Of an unusual model, or of a kind's example."""
    return key_from(UNUSUAL[name]) if name in UNUSUAL else load_set(EXAMPLES[name]).nominal[0]


@cache
def keys_of(name):
    """Of a bundled set."""
    return load_set(name).nominal
