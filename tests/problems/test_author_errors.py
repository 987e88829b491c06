"""A faulty problem exits with 2 and names the file, the key, the cause and the mend."""

import re

import pytest

ROD = """
kind = "axial"
title = "A rod"
statement = "A rod of length {span} carries {pull}."

[given]
span = "2 m"
pull = "10 kN"

[materials.steel]
E = "200 GPa"

[points]
root = 0
tip = "span"

[supports]
root = "fixed"

[members.rod]
ends = ["root", "tip"]
material = "steel"
area = "100 mm^2"

[[loads]]
at = "tip"
fx = "pull"

[answers.delta]
value = "tip.ux"
unit = "mm"
"""

FRAME = """
kind = "planar"
materials.steel.E = "200 GPa"
points = { foot1 = [0, 0], knee1 = [0, "1 m"], knee2 = ["1 m", "1 m"], foot2 = ["1 m", 0] }
supports = { foot1 = "fixed", foot2 = "fixed" }
members.post1 = { ends = ["foot1", "knee1"], material = "steel", area = "1 cm^2" }
members.post2 = { ends = ["foot2", "knee2"], material = "steel", area = "1 cm^2" }
members.top = { ends = ["knee1", "knee2"], material = "steel", area = "1 cm^2" }
loads = [{ at = "knee1", fy = "-20 kN" }]
answers.drop = { value = "knee1.uy", unit = "mm" }
"""

AREA = 'area = "100 mm^2"'
POSITIVE = "positive|negative|than zero|than 0|above zero"
FREE = "free|mechanism|nothing holds|move"


def edit(text, *changes):
    for old, new in changes:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return text


def added(lines):
    return ("[answers.delta]", f"{lines}\n[answers.delta]")


def design(between='["1 kN", "50 kN"]', such_that="tip.ux = 2 mm"):
    question = f'[find]\nunknown = "limit"\nbetween = {between}\nsuch_that = "{such_that}"'
    return edit(ROD, ('fx = "pull"', 'fx = "limit"'), added(question))


@pytest.fixture
def refused(faults, tmp_path):
    """Assert that a problem is refused with a message that matches every pattern."""

    def expect(text, *patterns):
        # The folder is named after the test, so it could match a pattern by itself.
        message = faults(text).replace(str(tmp_path), "")
        for pattern in (r"p\.toml", *patterns):
            assert re.search(pattern, message, re.IGNORECASE), f"{pattern!r} not in: {message}"
        assert not re.search(r"Traceback|pydantic|\bnan\b", message, re.IGNORECASE), message

    return expect


def cases(**table):
    """Parametrize from name=(old text, new text, *patterns)."""
    rows = [pytest.param(row[:2], row[2:], id=name) for name, row in table.items()]
    return pytest.mark.parametrize(("change", "patterns"), rows)


def test_the_problems_are_sound_before_they_are_spoilt(solve):
    assert solve(ROD) == pytest.approx({"delta": 1})
    assert solve(FRAME) == pytest.approx({"drop": -1})
    assert solve(design()) == pytest.approx({"delta": 2})


@cases(
    top_key=("title =", "titel =", "titel", "title"),
    table=("[supports]", "[suports]", "suports", "supports"),
    member_key=(AREA, 'diamter = "10 mm"', r"members\.rod", "diamter", "diameter"),
    material_key=("[points]", 'alhpa = "1e-5 /degC"\n[points]', "steel", "alhpa", "alpha"),
    answer_key=('unit = "mm"', 'unit = "mm"\ntolerence = "2%"', "tolerence", "tolerance"),
    load_key=('fx = "pull"', 'fxx = "pull"', "loads", "fxx", r"\bfx\b"),
    kind=('"axial"', '"axail"', "kind", "axail", "axial"),
    given=('fx = "pull"', 'fx = "pul"', "loads", "fx", r"\bpul\b", "pull"),
    given_in_statement=("{span}", "{spam}", "statement", "spam", "span"),
    material=('material = "steel"', 'material = "steal"', r"rod\.material", "steal", "steel"),
    member_end=('["root", "tip"]', '["rooot", "tip"]', r"rod\.ends", "rooot", r"\broot\b"),
    support=('root = "fixed"', 'rooot = "fixed"', "supports", "rooot", r"\broot\b"),
    support_word=('"fixed"', '"fixd"', r"supports\.root", "fixed"),
    load_point=('at = "tip"', 'at = "tipp"', "loads", "tipp", r"\btip\b"),
    result_owner=('"tip.ux"', '"tipp.ux"', r"answers\.delta", "tipp", r"\btip\b"),
    result=('"tip.ux"', '"rod.elongaton"', r"answers\.delta", "elongaton", "elongation"),
    only=(AREA, f'{AREA}\nonly = "tensoin"', r"rod\.only", "tension"),
    unit=('"200 GPa"', '"200 GPaa"', r"steel\.E", "GPaa"),
    handbook=('E = "200 GPa"', 'handbook = "A929"\nsystem = "SI"', "handbook", "A992"),
    alternative_given=(
        *added('[alternatives.slip]\nmessage = "No."\ngiven = { pul = "1 kN" }'),
        r"alternatives\.slip",
        r"\bpul\b",
        "pull",
    ),
)
def test_a_misspelling_gets_its_nearest_match(refused, change, patterns):
    refused(edit(ROD, change), *patterns)


@cases(
    force_for_length=('tip = "span"', 'tip = "pull"', r"points\.tip", "force", "length"),
    length_for_area=(AREA, 'area = "100 mm"', r"rod\.area", "length"),
    length_for_force=('fx = "pull"', 'fx = "span"', "loads", "fx", "force", "length"),
    force_for_modulus=('"200 GPa"', '"200 kN"', r"steel\.E", "force", "stress|pressure|modulus"),
    bare_number=(AREA, "area = 100", r"rod\.area", "unit|pure number"),
    unlike_sum=('"2 m"', '"2 m + 3 kN"', r"given\.span", "length", "force"),
    answer_unit=('unit = "mm"', 'unit = "kN"', r"answers\.delta", "length", "force|kN"),
    no_answer_unit=('unit = "mm"', "", r"answers\.delta", "unit"),
    tolerance=('unit = "mm"', 'unit = "mm"\ntolerance = "1 kN"', "tolerance", "force|length"),
    length_for_heat=(*added('[temperature]\nchange = "5 mm"'), r"temperature\.change", "length"),
)
def test_a_wrong_dimension(refused, change, patterns):
    refused(edit(ROD, change), *patterns)


@cases(
    negative_area=(AREA, 'area = "-100 mm^2"', r"rod\.area", POSITIVE),
    zero_area=(AREA, "area = 0", r"members\.rod", "area", POSITIVE),
    negative_diameter=(AREA, 'diameter = "-10 mm"', r"rod\.diameter", POSITIVE),
    negative_modulus=('"200 GPa"', '"-200 GPa"', r"steel\.E", POSITIVE),
    negative_stiffness=(f'material = "steel"\n{AREA}', 'stiffness = "-1 N/m"', "stiffness"),
    wide_bore=(AREA, 'diameter = "9 mm"\ninner_diameter = "10 mm"', "rod", "inner_diameter"),
    no_members_counted=(AREA, f"{AREA}\ncount = 0", r"rod\.count"),
    part_of_a_member=(AREA, f"{AREA}\ncount = 2.5", r"rod\.count", "whole|integer"),
    no_length=('tip = "span"', "tip = 0", r"members\.rod", "length|same"),
    same_ends=('["root", "tip"]', '["tip", "tip"]', r"members\.rod", "tip"),
    force_on_a_point=(AREA, 'diameter = ["10 mm", 0]', "rod"),
    negative_gap=(*added('[gaps.stop]\nends = ["root", "tip"]\nwidth = "-1 mm"'), r"stop\.width"),
)
def test_an_impossible_value(refused, change, patterns):
    refused(edit(ROD, change), *patterns)


@cases(
    no_kind=('kind = "axial"', "", "kind"),
    no_ends=('ends = ["root", "tip"]', "", r"members\.rod", "ends"),
    three_ends=('["root", "tip"]', '["root", "tip", "root"]', r"rod\.ends"),
    no_section=(AREA, "", "depends on the area of rod"),
    two_sections=(AREA, f'{AREA}\ndiameter = "9 mm"', r"members\.rod", "area", "diameter"),
    spring_and_bar=(AREA, f'{AREA}\nstiffness = "1 kN/mm"', r"members\.rod", "stiffness"),
    no_modulus=('E = "200 GPa"', 'alpha = "1e-5 /degC"', "steel", r"\bE\b"),
    no_alpha=(*added('[temperature]\nchange = "5 degC"'), "steel", "alpha"),
    no_unit_weight=(*added('[[loads]]\nself_weight = "left"'), "unit_weight"),
    half_a_temperature=(*added('[temperature]\nfrom = "5 degC"'), "temperature", r"\bto\b"),
    load_nowhere=('at = "tip"', "", "loads", r"\bat\b"),
    sideways_load=('fx = "pull"', 'fy = "pull"', "loads", "fy"),
    no_value=('value = "tip.ux"', "", r"answers\.delta", "value"),
    reaction_of_no_support=('"tip.ux"', '"tip.rx * rod.flexibility"', r"answers\.delta", "rx"),
    true_for_a_number=(AREA, "area = true", r"rod\.area"),
    broken_toml=('span = "2 m"', "span = 2 m", "line 7"),
)
def test_a_missing_or_clashing_key(refused, change, patterns):
    refused(edit(ROD, change), *patterns)


@pytest.mark.parametrize(
    "value",
    [
        '"2 m / 0"',
        '"sqrt(-4) * 1 m"',
        '"ln(0) * 1 m"',
        '"asin(2) * 1 m"',
        '"(-8)^0.5 * 1 m"',
        '"1e999 m"',
        '"1e200 * 1e200 * 1 m"',
        '"9^9^9^9 * 1 m"',
        '"exp(1000) * 1 m"',
        '"2 m +"',
        '"(2 m"',
        '""',
        "inf",
        "[1, 2]",
        "1979-05-27",
        pytest.param('"' + "(" * 200 + "2 m" + ")" * 200 + '"', id="deep"),
    ],
)
def test_a_given_that_is_no_finite_number(refused, value):
    refused(edit(ROD, ('"2 m"', value)), r"given\.span")


def test_nan_in_the_file(faults):
    assert "given.span" in faults(edit(ROD, ('"2 m"', "nan")))


def test_an_answer_that_divides_by_zero(refused):
    refused(edit(ROD, ('"tip.ux"', '"span^2 / root.ux"')), r"answers\.delta", "zero")


@cases(
    itself=('"2 m"', '"2 * span"', "span", "circ|itself"),
    three=('"2 m"', '"first"\nfirst = "other"\nother = "span"', "first", "other", "circ|itself"),
)
def test_a_circular_given(refused, change, patterns):
    refused(edit(ROD, change), "given", *patterns)


class TestMechanisms:
    def test_a_load_on_an_unsupported_rod(self, refused):
        refused(edit(ROD, ('root = "fixed"', "")), "root", "tip", FREE)

    def test_a_load_that_sways_a_frame(self, refused):
        refused(edit(FRAME, ("fy =", "fx =")), "knee1", "knee2", FREE)

    def test_a_small_load_that_sways_a_frame(self, refused):
        refused(edit(FRAME, ("fy =", 'fx = "1 N", fy =')), "knee1", "knee2", FREE)

    def test_an_answer_that_depends_on_the_sway(self, refused):
        refused(edit(FRAME, ("knee1.uy", "knee1.ux")), r"answers\.drop", "knee1", FREE)

    def test_an_answer_that_depends_on_where_a_loose_rod_lies(self, refused):
        balance = added('[[loads]]\nat = "root"\nfx = "-pull"')
        refused(edit(ROD, ('root = "fixed"', ""), balance), r"answers\.delta", "tip", FREE)

    def test_a_pushed_cable(self, refused):
        refused(edit(ROD, (AREA, f'{AREA}\nonly = "tension"'), ("10 kN", "-10 kN")), "tip", FREE)

    def test_a_rigid_member_that_cannot_fit(self, refused):
        too_long = (AREA, 'rigid = true\nmisfit = "1 mm"')
        walls = ('root = "fixed"', 'root = "fixed"\ntip = "fixed"')
        refused(edit(ROD, too_long, walls), r"\brod\b", "rigid")

    def test_a_moment_on_a_pin_joint(self, refused):
        refused(edit(FRAME, ('fy = "-20 kN"', 'moment = "1 kN*m"')), "moment", "rigid")


class TestDesignQuestions:
    def test_no_solution_in_the_range(self, refused):
        refused(design(such_that="tip.ux = 2 m"), "find", "limit", "between")

    def test_a_condition_that_ignores_the_unknown(self, refused):
        refused(design(such_that="rod.length = 3 m"), "find", "limit")

    def test_a_pole_is_not_a_solution(self, refused):
        refused(design(such_that="1 kN / (limit - 7.3 kN) = 0"), "find")

    def test_a_condition_that_is_no_equation(self, refused):
        refused(design(such_that="tip.ux"), r"find\.such_that", "=")

    def test_unlike_sides(self, refused):
        refused(design(such_that="tip.ux = 2 kN"), r"find\.such_that", "length", "force")

    def test_unlike_bounds(self, refused):
        refused(design(between='["1 kN", "50 mm"]'), r"find\.between")


class TestSeveralFaultsAtOnce:
    def test_misspelt_keys(self, refused):
        changes = [("title =", "titel ="), (AREA, 'diamter = "9 mm"'), ("unit =", "unti =")]
        refused(edit(ROD, *changes), "titel", "diamter", "unti")

    def test_bad_values(self, refused):
        changes = [("200 GPa", "200 kN"), ("100 mm^2", "-1 mm^2"), ('at = "tip"', 'at = "tipp"')]
        refused(edit(ROD, *changes), r"steel\.E", r"rod\.area", "tipp")

    def test_bad_givens(self, refused):
        changes = [('"2 m"', '"2 m / 0"'), ('"10 kN"', '"10 kN + 1 m"')]
        refused(edit(ROD, *changes), r"given\.span", r"given\.pull")

    def test_a_misspelt_key_and_a_bad_value(self, refused):
        changes = [("title =", "titel ="), ("100 mm^2", "-1 mm^2")]
        refused(edit(ROD, *changes), "titel", r"rod\.area")

    def test_faults_in_the_structure_and_in_an_answer(self, refused):
        changes = [("100 mm^2", "-1 mm^2"), ('unit = "mm"', 'unit = "mmmm"')]
        refused(edit(ROD, *changes), r"rod\.area", r"answers\.delta")


@pytest.mark.parametrize(
    "command", [["solve", "--format", "json"], ["check", "-a", "p.delta=1 mm"]]
)
def test_a_fault_leaves_standard_output_empty(run, problem_file, command):
    path = problem_file(edit(ROD, ("100 mm^2", "-1 mm^2")))
    result = run(command[0], path, *command[1:])
    assert (result.exit_code, result.stdout) == (2, "")
    assert "area" in result.stderr


def test_a_pasted_no_break_space_is_named(faults):
    assert "special space" in faults('kind =\xa0"formula"')
