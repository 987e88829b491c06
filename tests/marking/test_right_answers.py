"""Right answers in forms that a key of one number, or of one formula, would turn away."""

import pytest

from hwcheck.grading.grader import Grader
from hwcheck.problems.keys.pack import pack_bytes, read_pack
from hwcheck.problems.problem_set import load_set

POINT_LOAD = """
kind = "beam"
given = { P = "6 kN", L = "6 m", a = "4 m", EI = "1000 kN*m^2" }
points = { A = 0, C = "a", B = "L" }
supports = { A = "pin", B = "roller" }
members.AB = { ends = ["A", "B"], EI = "EI" }
loads = [{ at = "C", fy = "-P" }]
"""
CENTRAL = POINT_LOAD.replace('"4 m"', '"3 m"') + "sections.S.section_modulus = '1e5 mm^3'\n"
CENTRAL = CENTRAL.replace('EI = "EI"', 'EI = "EI", section = "S"')
GAP = """
kind = "axial"
given = { P = "10 kN", k = "1 kN/mm", s = "9 mm" }
points = { A = 0, B = "1 m", C = "1.01 m" }
supports = { A = "fixed", C = "fixed" }
members.AB = { ends = ["A", "B"], stiffness = "k" }
gaps.g = { ends = ["B", "C"], width = "s" }
loads = [{ at = "B", fx = "P" }]
"""
SPREAD = """
kind = "axial"
materials.steel.E = "200 GPa"
points = { A = 0, B = "2 m" }
supports = { A = "fixed", B = "fixed" }
members.AB = { ends = ["A", "B"], material = "steel", area = "100 mm^2" }
loads = [{ along = ["A", "B"], wx = "2 kN/m" }]
"""
SHAFT = """
kind = "torsion"
given = { P = "1 kW", f = "25 Hz", T = "10 N*m", d = "20 mm" }
points = { A = 0, B = "1 m" }
supports.A = "fixed"
members.AB = { ends = ["A", "B"], diameter = "d" }
loads = [{ at = "B", power = "P", speed = "f" }]
"""
TWISTED = SHAFT.replace('power = "P", speed = "f"', 'torque = "-T"')
STATE = 'kind = "stress_state"\nstates.S = { sigma_x = "60 MPa", tau_xy = "40 MPa" }\n'
SAG = "-P(L-a)(L^2-(L-a)^2)^1.5/({}L EI)"

# (model, the answer's keys): {typed: verdict}
CASES = {
    (POINT_LOAD, 'value = "C.moment", in_terms_of = ["P", "a", "L"]'): {
        "Pa(L-a)/L": "correct",
        "Pa - Pa^2/L sagging": "correct",
        "-Pa(L-a)/L": "wrong_sign",
        "2Pa/6": "incorrect",  # right only at the typical values
        "PL/4": "incorrect",
    },
    # The greatest deflection lies in the longer part, which is the left one here.
    (POINT_LOAD, 'value = "beam.deflection", in_terms_of = ["P", "a", "L", "EI"]'): {
        SAG.format("9sqrt(3)"): "correct",
        SAG.format("15.6"): "correct",
        SAG.format("16"): "incorrect",
        "-Pa(L^2-a^2)^1.5/(9sqrt(3)L EI)": "incorrect",
    },
    (GAP, 'value = "-C.rx", in_terms_of = ["P", "k", "s"]'): {
        "P - ks": "correct",
        "0": "incorrect",
        "0.1P": "incorrect",
    },
    (CENTRAL, 'value = "C.uy", unit = "m", in_terms_of = ["EI"]'): {
        "-27/EI": "correct",
        "-27 kN*m^3/EI": "correct",
        "27 kN·m³/EI ↓": "correct",
        "-27 kN-m^3/(EI)": "correct",
        "-27000 N.m^3/EI": "correct",
        "-27 N*m^3/EI": "incorrect",
        "-27 kN*m^2/EI": "wrong_unit",
    },
    (CENTRAL, 'value = "A.ry * a", unit = "kN*m", in_terms_of = ["a"]'): {
        "(6000a - 1000a^2) N*m": "correct",
        "(6a - a^2) N*m": "incorrect",
    },
    (SHAFT, 'value = "AB.torque", in_terms_of = ["P", "f"]'): {
        "P/(2 pi f)": "correct",
        "P/f": "incorrect",
    },
    (SHAFT.replace("25 Hz", "1500 rpm"), 'value = "AB.torque", in_terms_of = ["P", "f"]'): {
        "60P/(2 pi f)": "correct",
        "9.549P/f": "correct",
        "P/(2 pi f)": "correct",
        "P/f": "incorrect",
    },
    (SHAFT.replace("25 Hz", "150 rad/s"), 'value = "AB.torque", in_terms_of = ["P", "f"]'): {
        "P/f": "correct",
        "P/(2 pi f)": "incorrect",
    },
    (SHAFT, 'value = "P / T", unit = "Hz", in_terms_of = ["P", "T"]'): {"P/(2πT)": "correct"},
    (SHAFT, 'value = "f", unit = "Hz"'): {
        "25 1/s": "correct",
        "1500 /min": "correct",
        "157.1 rad/s": "correct",
        "25 rad/s": "incorrect",
    },
    (TWISTED, 'value = "AB.shear_stress", unit = "MPa"'): {
        "6.37 MPa": "correct",
        "-6.37 MPa": "correct",
    },
    (TWISTED, 'value = "AB.torque", unit = "N*m"'): {"10 N*m": "wrong_sign"},
    (CENTRAL, 'value = "beam.shear", unit = "kN"'): {
        "3 kN": "correct",
        "-3 kN": "correct",
        "V = ±3 kN": "correct",
        "±4 kN": "incorrect",
    },
    (POINT_LOAD, 'value = "beam.shear", unit = "kN"'): {
        "-4 kN": "correct",
        "4 kN": "wrong_sign",
        "±4 kN": "unreadable",
    },
    (CENTRAL, 'value = "beam.stress", unit = "MPa"'): {"90 MPa (C)": "correct"},
    (CENTRAL, 'value = "beam.max_stress", unit = "MPa"'): {"90 MPa (C)": "wrong_sign"},
    (CENTRAL, 'value = "C.moment", unit = "kN*m"'): {
        "9 kN-m sagging": "correct",
        "9 kN-m (hogging)": "wrong_sign",
    },
    (CENTRAL, 'value = "B.rotation"'): {"0.0135": "correct", "0.0135 rad": "correct"},
    (CENTRAL, 'value = "abs(A.rotation)"'): {"0.773 deg": "correct"},
    (CENTRAL, 'value = "beam.moment_at", unit = "m", ask = "Its distance from point A"'): {
        "3 m from A": "correct",
        "x = 3 m (measured from A)": "correct",
        "3 m from B": "unreadable",
        "3 m from A" + "." * 500: "unreadable",
    },
    (SHAFT, 'value = "d", unit = "mm"'): {
        "d ≥ 20 mm": "correct",
        "d >= 20 mm": "correct",
        "Ø20 mm": "correct",
        "10 mm ≤ d ≤ 20 mm": "unreadable",
    },
    (SPREAD, 'value = "AB.force", unit = "kN"'): {"2 kN": "correct", "2 kN (C)": "correct"},
    # Its rounded coefficients pass only if every sample has the gap closed.
    ('require = ["P > k * s"]' + GAP, 'value = "-C.rx", in_terms_of = ["P", "k", "s"]'): {
        "P - 0.9999ks": "correct",
    },
    (STATE, 'value = "S.tau_max", unit = "MPa"'): {"±50 MPa": "correct", "-50 MPa": "correct"},
    (STATE, 'value = "S.sigma_avg + S.tau_max", unit = "MPa"'): {"-20 MPa": "incorrect"},
}


@pytest.mark.parametrize(("case", "verdicts"), CASES.items(), ids=[keys for _, keys in CASES])
def test_verdicts_of_a_set_and_of_its_pack(problem_file, tmp_path, case, verdicts):
    key = load_set(problem_file("{}answers.it = {{ {} }}".format(*case))).key()
    pack = tmp_path / "p.pack"
    pack.write_bytes(pack_bytes(key, "verdicts"))
    for grader in (Grader(key), Grader(read_pack(pack))):
        assert {typed: grader.markers["p.it"].mark(typed).verdict for typed in verdicts} == verdicts


@pytest.mark.parametrize(
    ("model", "value", "symbols", "formula"),
    [
        (SHAFT, "AB.torque", ["P", "f"], "P/(2 π f)"),
        (TWISTED, "AB.shear_stress", ["T", "d"], "16 T/(π d³)"),
    ],
)
def test_a_key_is_written_with_pi(run, problem_file, model, value, symbols, formula):
    text = f'{model}answers.it = {{ value = "{value}", in_terms_of = {symbols} }}'
    assert formula in run("solve", problem_file(text)).stdout


def test_a_symbol_is_shown_if_a_number_is_asked_that_needs_it(run, problem_file):
    text = f"""{POINT_LOAD}
    answers.R = {{ value = "A.ry", unit = "kN" }}
    answers.v = {{ value = "C.uy", in_terms_of = ["P", "L", "a", "EI"] }}"""
    shown = run("show", problem_file(text)).stdout.replace("\xa0", " ")
    assert "Given: P = 6 kN, L = 6 m, a = 4 m\n" in shown


@pytest.mark.parametrize(
    ("model", "value", "unit", "convention"),
    [
        (CENTRAL, "C.moment", "kN*m", "sagging is positive"),
        (CENTRAL, r"C.moment\n", "kN*m", "sagging is positive"),
        (CENTRAL, "-C.moment", "kN*m", "hogging is positive"),
        (CENTRAL, "C.shear_left", "kN", "turns its element clockwise"),
        (TWISTED, "AB.torque", "N*m", "out of the cut face"),
    ],
)
def test_students_are_told_what_is_positive(run, problem_file, model, value, unit, convention):
    path = problem_file(f'{model}answers.it = {{ value = "{value}", unit = "{unit}" }}')
    assert convention in " ".join(run("show", path).stdout.split())
