import math
import random

import pytest

from hwcheck.grading.grader import Grader
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.problem_set import bundled_sets, load_set
from hwcheck.submissions.submission import Entry, Submission


@pytest.mark.parametrize(
    ("id", "typed", "reason", "named"),
    [
        ("p1.delta_C", "-0.125 mm", "radius_for_diameter", "AB"),
        ("p1.delta_C", "-2.00 mm", "diameter_for_radius", "AB"),
        ("p1.delta_C", "-0.637 mm", "missed_load", "load at B"),
        ("p1.delta_C", "-0.772 mm", "reversed_load", "load at B"),
        ("p1.delta_C", "-0.382 mm", "missed_member", "AB"),  # PL/AE of BC alone
        ("p1.delta_C", "-0.501 in", "unit_slip", "inches"),
        ("p2.delta_I", "0.00155 in", "unit_slip", "feet"),
        ("p2.F_AH", "375 lb", "swapped", "another answer"),
        ("p4.F_AC", "37.5 kN", "missed_member", "spring"),
        ("p5.N", "1647 kip", "final_temperature", "AB"),
        ("p6.F", "32.3 lb", "no_preload", "rod"),
        ("p6.F", "500 lb", "no_temperature", "rod"),
        ("p7.delta_E", "2.40 mm", "final_temperature", "CD"),
    ],
)
def test_hw3_mistakes(check, id, typed, reason, named):
    answer = check("hw3", {id: typed})[id]
    assert (answer["verdict"], answer["reason"]) == ("incorrect", reason)
    assert named in answer["message"]
    assert "probably" in answer["message"]


@pytest.mark.parametrize(
    ("id", "typed", "reason"),
    [
        ("heated_rail.stress", "-93.6 MPa", "ignored_gap"),  # E alpha dT
        ("gap_closes.R_A", "-20 kN", "ignored_gap"),
        ("gap_closes.R_wall", "-6.67 kN", "ignored_gap"),  # P * 400 / 1200
        ("stepped_bar.e1", "0.001482 in", "ignored_bore"),  # three quarters of the key
        ("closing_temperature.T", "100 degC", "final_temperature"),  # through [find]
        ("closing_temperature.T", "216 degF", "unit_slip"),
        ("largest_load.P", "2304 N", "missed_load"),  # through [find]
        ("reinforced_column.steel", "-14.47 ksi", "ignored_count"),
    ],
)
def test_mistakes_in_the_axial_set(check, id, typed, reason):
    assert check("axial", {id: typed})[id]["reason"] == reason


def test_a_mistake_just_outside_the_tolerance_is_still_named(check):
    # (23 - 4.5)e-6 * 180 * 40 mm * 80 / 5
    assert check("hw3", {"p7.delta_E": "2.13 mm"})["p7.delta_E"]["reason"] == "tilt_only"


def test_with_no_diagnosis_only_what_is_safe_is_said(check):
    answer = check("hw3", {"p7.delta_E": "2.09 mm"})["p7.delta_E"]
    assert answer["reason"] is None
    assert "within 5%" in answer["message"]


def test_mistakes_are_solved_only_for_wrong_answers_and_only_once(monkeypatch):
    asked = []
    original = DerivedKey.mistakes
    monkeypatch.setattr(DerivedKey, "mistakes", lambda *a: asked.append(a[1]) or original(*a))
    grader = Grader(load_set("hw3").key())
    for typed in ("-0.501 mm", "0.501 mm"):
        grader.grade(Submission("", entries=[Entry("p1.delta_C", typed)]))
    assert asked == []
    for typed in ("-3 mm", "-4 mm"):
        grader.grade(Submission("", entries=[Entry("p1.delta_C", typed)]))
    assert asked == ["delta_C"]


def test_few_random_wrong_answers_get_a_reason():
    rng, reasons = random.Random(1), []
    for name in bundled_sets():
        for marker in Grader(load_set(name).key()).markers.values():
            for _ in range(60 if marker.answer.value and marker.answer.is_quantity else 0):
                value = marker.answer.value * 10 ** rng.uniform(-1, 1)
                marked = marker.mark(f"{value:.3g} {marker.answer.unit_text}")
                if marked.verdict == "incorrect":
                    reasons.append(marked.reason is not None)
    assert len(reasons) > 3000
    assert sum(reasons) / len(reasons) <= 0.05


@pytest.mark.parametrize(
    ("typed", "verdicts"),
    [
        ({"N": "800 kip", "sigma_al": "7.07 ksi"}, ["incorrect", "follow_through"]),
        ({"N": "800", "sigma_al": "7.07 ksi (C)"}, ["no_unit", "follow_through"]),
        ({"N": "800 kip", "sigma_al": "9.46 ksi"}, ["incorrect", "correct"]),
        ({"N": "0 kip", "sigma_al": "0 ksi"}, ["incorrect", "incorrect"]),
        ({"N": "800 ksi", "sigma_al": "7.07 ksi"}, ["wrong_unit", "incorrect"]),
        # Half the growth gives half of each of the printed 1070 kip and 9.46 ksi.
        (
            {"delta_T": "0.1195 in", "N": "535 kip", "sigma_al": "4.73 ksi"},
            ["incorrect", "follow_through", "follow_through"],
        ),
        ({"delta_T": "0.1195 in", "sigma_al": "4.73 ksi"}, ["incorrect", "follow_through"]),
        ({"delta_T": "0.1195 in", "N": "502.4 kip"}, ["incorrect", "follow_through"]),
    ],
)
def test_follow_through(check, typed, verdicts):
    answers = check("hw3", {f"p5.{name}": text for name, text in typed.items()})
    assert [answers[f"p5.{name}"]["verdict"] for name in typed] == verdicts


def test_an_impossible_earlier_answer_gives_no_follow_through(check):
    answers = check("hw3", {"p3.A_steel": "-5 in^2", "p3.d": f"{math.sqrt(2.5 / math.pi):.3} in"})
    assert answers["p3.d"]["verdict"] == "incorrect"
