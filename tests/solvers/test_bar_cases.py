"""Each key of the axial and planar kinds, against a closed form.

Most cases use EA = 200 GPa × 100 mm² = 20 MN, so 10 kN stretches 2 m by 1 mm.
"""

from math import cos, hypot, log, pi, radians, sin, sqrt

import pytest

UNITS = {
    "mm": "ux uy elongation stretch thermal_elongation length",
    "kN": "rx ry force force_start force_end",
    "MPa": "stress",
    "mm^2": "area",
    "mm/kN": "flexibility",
    "rad": "rotation",
}
UNIT_OF = {result: unit for unit, results in UNITS.items() for result in results.split()}

MATERIALS = """
materials.steel = { E = "200 GPa", alpha = "12e-6 /degC", unit_weight = "80 kN/m^3" }
materials.brass = { E = "100 GPa", alpha = "20e-6 /degC" }
"""
STEEL = 'material = "steel", area = "100 mm^2"'
BRASS = 'material = "brass", area = "100 mm^2"'


@pytest.fixture
def expect(solve):
    """Solve a structure and compare {expression: value}, in mm, kN, MPa and radians."""

    def compare(structure, expected):
        text = MATERIALS + structure
        for number, expression in enumerate(expected):
            unit = UNIT_OF.get(expression.rpartition(".")[2])
            text += f'\n[answers.a{number}]\nvalue = "{expression}"\n'
            text += f'unit = "{unit}"\n' if unit else ""
        answers = solve(text)
        found = {expression: answers[f"a{number}"] for number, expression in enumerate(expected)}
        assert found == pytest.approx(expected, rel=1e-7, abs=1e-10)

    return compare


def bar(member=STEEL, *, loads="", supports='A = "fixed"', more=""):
    """One member AB, 2 m long."""
    return f"""
    kind = "axial"
    points = {{ A = 0, B = "2 m" }}
    supports = {{ {supports} }}
    members.AB = {{ ends = ["A", "B"], {member} }}
    loads = [{loads}]
    {more}
    """


PULL = '{ at = "B", fx = "10 kN" }'
WALLS = 'A = "fixed", B = "fixed"'
HEAT = 'temperature.change = "50 degC"'


class TestSections:
    def test_every_result_of_a_plain_bar(self, expect):
        expect(
            bar(loads=PULL),
            {
                "A.ux": 0, "B.ux": 1, "A.rx": -10,
                "AB.force": 10, "AB.force_start": 10, "AB.force_end": 10, "AB.stress": 100,
                "AB.elongation": 1, "AB.stretch": 1, "AB.thermal_elongation": 0,
                "AB.strain": 5e-4, "AB.flexibility": 0.1, "AB.area": 100, "AB.length": 2000,
            },
        )  # fmt: skip

    def test_tube(self, expect):
        area = pi * (20**2 - 12**2) / 4
        tube = 'material = "steel", diameter = "20 mm", inner_diameter = "12 mm"'
        expect(bar(tube, loads=PULL), {"AB.area": area, "B.ux": 100 / area})

    def test_spring(self, expect):
        expect(
            bar('stiffness = "4 kN/mm"', loads=PULL),
            {"B.ux": 2.5, "AB.force": 10, "AB.flexibility": 0.25},
        )

    @pytest.mark.parametrize(("start", "end"), [(30, 10), (10, 30), (20, 20), (1000, 1)])
    def test_tapered_diameter(self, expect, start, end):
        cone = f'material = "steel", diameter = ["{start} mm", "{end} mm"]'
        expect(
            bar(cone, loads=PULL),
            {"B.ux": 400 / (pi * start * end), "AB.stress": 4e4 / (pi * min(start, end) ** 2)},
        )

    @pytest.mark.parametrize(("start", "end"), [(300, 100), (100, 300), (1000, 1)])
    def test_tapered_area(self, expect, start, end):
        wedge = f'material = "steel", area = ["{start} mm^2", "{end} mm^2"]'
        expect(bar(wedge, loads=PULL), {"B.ux": 100 * log(start / end) / (start - end)})

    def test_cone_with_a_straight_bore(self, expect):
        # ∫ dd / (d² - c²) = ln((d - c) / (d + c)) / 2c, from d = 20 to 40 with c = 10.
        integral = (log(30 / 50) - log(10 / 30)) / 20
        cone = 'material = "steel", diameter = ["20 mm", "40 mm"], inner_diameter = "10 mm"'
        expect(bar(cone, loads=PULL), {"B.ux": 400 / pi * integral / 20})

    def test_cone_with_a_tapered_bore(self, expect):
        cone = (
            'material = "steel", diameter = ["20 mm", "40 mm"], inner_diameter = ["10 mm", "20 mm"]'
        )
        expect(bar(cone, loads=PULL), {"B.ux": 400 / (pi * 20 * 40) / 0.75})

    def test_count_gives_totals(self, expect):
        expect(
            bar(f"{STEEL}, count = 4", loads=PULL),
            {"AB.force": 10, "AB.area": 400, "AB.stress": 25, "AB.flexibility": 0.025},
        )

    def test_count_of_springs(self, expect):
        expect(bar('stiffness = "1 kN/mm", count = 5', loads=PULL), {"B.ux": 2})

    @pytest.mark.parametrize(
        ("material", "gigapascals"),
        [
            ('handbook = "A992", system = "SI"', 200),
            ('handbook = "A992", system = "US"', 29 * 6.894757293168),
            ('handbook = "A992", system = "SI", E = "210 GPa"', 210),
        ],
    )
    def test_handbook_material(self, expect, material, gigapascals):
        member = 'material = "book", area = "100 mm^2"'
        expect(
            bar(member, loads=PULL, more=f"materials.book = {{ {material} }}"),
            {"B.ux": 200 / gigapascals},
        )


class TestSupports:
    def test_load_between_two_walls(self, expect):
        expect(
            f"""
            kind = "axial"
            points = {{ A = 0, C = "1 m", B = "4 m" }}
            supports = {{ {WALLS} }}
            members.AC = {{ ends = ["A", "C"], {STEEL} }}
            members.CB = {{ ends = ["C", "B"], {STEEL} }}
            loads = [{{ at = "C", fx = "15 kN" }}, {{ at = "C", fx = "5 kN" }}]
            """,
            {"A.rx": -15, "B.rx": -5, "AC.force": 15, "CB.force": -5, "C.ux": 0.75},
        )

    def test_imposed_displacement(self, expect):
        expect(
            bar(supports='A = "fixed", B = { ux = "-2 mm" }'),
            {"B.ux": -2, "AB.force": -20, "A.rx": 20, "B.rx": -20},
        )

    def test_a_load_on_a_support_goes_straight_into_it(self, expect):
        expect(bar(loads='{ at = "A", fx = "7 kN" }'), {"A.rx": -7, "AB.force": 0, "B.ux": 0})

    def test_balanced_loads_need_no_support(self, expect):
        expect(
            bar(supports="", loads=PULL + ', { at = "A", fx = "-10 kN" }'),
            {"AB.force": 10, "AB.elongation": 1, "B.ux - A.ux": 1},
        )


class TestSpreadLoads:
    def test_even_load(self, expect):
        expect(
            bar(loads='{ along = ["A", "B"], wx = "5 kN/m" }'),
            {"B.ux": 0.5, "A.rx": -10, "AB.force_start": 10, "AB.force_end": 0, "AB.force": 10},
        )

    @pytest.mark.parametrize(
        ("along", "wx", "tip"),
        [
            ('["A", "B"]', '[0, "6 kN/m"]', 0.4),  # wL²/3EA
            ('["A", "B"]', '["6 kN/m", 0]', 0.2),  # wL²/6EA
            ('["B", "A"]', '["6 kN/m", 0]', 0.4),
        ],
    )
    def test_triangular_load(self, expect, along, wx, tip):
        expect(bar(loads=f"{{ along = {along}, wx = {wx} }}"), {"B.ux": tip, "A.rx": -6})

    def test_triangular_load_between_walls(self, expect):
        expect(
            bar(supports=WALLS, loads='{ along = ["A", "B"], wx = [0, "6 kN/m"] }'),
            {"A.rx": -2, "B.rx": -4, "AB.force": -4, "AB.stress": -40, "AB.elongation": 0},
        )

    def test_largest_force_lies_inside_the_member(self, expect):
        # N = 6x - 3x², which is zero at both ends.
        expect(
            bar(loads='{ along = ["A", "B"], wx = ["-6 kN/m", "6 kN/m"] }'),
            {"AB.force_start": 0, "AB.force_end": 0, "AB.force": 3, "AB.stress": 30, "B.ux": 0.2},
        )

    def test_largest_stress_lies_inside_a_taper(self, expect):
        # N / A is in proportion to (2 - x) / (9 - 4x)², which peaks at x = 1.75.
        cone = 'material = "steel", diameter = ["45 mm", "5 mm"]'
        expect(
            bar(cone, loads='{ along = ["A", "B"], wx = "4 kN/m" }'),
            {"AB.force": 8, "AB.stress": 1000 / (pi * 10**2 / 4)},
        )

    def test_start_and_end_follow_the_order_of_ends(self, expect):
        structure = bar(loads='{ along = ["A", "B"], wx = "5 kN/m" }')
        expect(
            structure.replace('ends = ["A", "B"]', 'ends = ["B", "A"]'),
            {"AB.force_start": 0, "AB.force_end": 10, "AB.elongation": 0.5},
        )

    def test_load_along_a_chain_of_members(self, expect):
        expect(
            f"""
            kind = "axial"
            points = {{ A = 0, C = "1 m", B = "2 m" }}
            supports.A = "fixed"
            members.AC = {{ ends = ["A", "C"], {STEEL} }}
            members.BC = {{ ends = ["B", "C"], {STEEL} }}
            loads = [{{ along = ["A", "B"], wx = [0, "6 kN/m"] }}]
            """,
            {"B.ux": 0.4, "A.rx": -6, "AC.force_end": 4.5, "BC.force_end": 4.5, "C.ux": 0.275},
        )

    @pytest.mark.parametrize(("way", "sign"), [("right", 1), ("+x", 1), ("left", -1), ("-x", -1)])
    def test_self_weight(self, expect, way, sign):
        # W = γAL, σ = γL and δ = γL²/2E.
        expect(
            bar(loads=f'{{ self_weight = "{way}" }}'),
            {"A.rx": -0.016 * sign, "AB.stress": 0.16 * sign, "B.ux": 8e-4 * sign},
        )

    def test_self_weight_counts_every_member(self, expect):
        expect(
            bar(f"{STEEL}, count = 3", loads='{ self_weight = "right" }'),
            {"A.rx": -0.048, "B.ux": 8e-4},
        )

    def test_hanging_cone(self, expect):
        # σ = γL/3 and δ = γL²/6E.
        expect(
            bar('material = "steel", diameter = ["1 m", 0]', loads='{ self_weight = "right" }'),
            {"A.rx": -80 * pi / 4 * 2 / 3, "AB.stress": 0.16 / 3, "B.ux": 8e-4 / 3},
        )

    def test_hanging_wedge(self, expect):
        # σ = γL/2 and δ = γL²/4E.
        expect(
            bar('material = "steel", area = ["1 m^2", 0]', loads='{ self_weight = "right" }'),
            {"A.rx": -80, "AB.stress": 0.08, "B.ux": 4e-4},
        )


class TestTemperatureMisfitAndPreload:
    @pytest.mark.parametrize(
        "temperature",
        [
            'change = "50 degC"',
            'change = "90 degF"',
            'change = "50 K"',
            'from = "-10 degC", to = "40 degC"',
            'from = "32 degF", to = "50 degC"',
            'from = "273.15 K", to = "122 degF"',
        ],
    )
    def test_free_growth(self, expect, temperature):
        expect(
            bar(more=f"temperature = {{ {temperature} }}"),
            {"B.ux": 1.2, "AB.thermal_elongation": 1.2, "AB.strain": 6e-4, "AB.force": 0},
        )

    def test_heated_between_walls(self, expect):
        expect(
            bar(supports=WALLS, more=HEAT),
            {"AB.stress": -120, "A.rx": 12, "AB.elongation": 0, "AB.stretch": -1.2},
        )

    def test_heated_and_pulled(self, expect):
        expect(
            bar(loads=PULL, more=HEAT),
            {"AB.elongation": 2.2, "AB.stretch": 1, "AB.strain": 1.1e-3},
        )

    def test_heated_cone_between_walls(self, expect):
        cone = 'material = "steel", diameter = ["10 mm", "30 mm"]'
        expect(bar(cone, supports=WALLS, more=HEAT), {"AB.stress": -120 * 30 / 10})

    @pytest.mark.parametrize(
        ("own", "growth"),
        [
            ('"-25 degC"', -0.6),
            ("0", 0),
            ('{ change = "100 degC" }', 2.4),
            ('{ from = "68 degF", to = "30 degC" }', 0.24),
        ],
    )
    def test_a_members_own_temperature_replaces_the_problems(self, expect, own, growth):
        expect(bar(f"{STEEL}, temperature = {own}", more=HEAT), {"B.ux": growth})

    def test_heated_bolt_in_a_sleeve(self, expect):
        force = (2.0 - 1.2) / (0.1 + 0.2)
        sleeve = f'members.sleeve = {{ ends = ["A", "B"], {BRASS} }}'
        expect(
            bar(supports="", more=f"{sleeve}\n{HEAT}"),
            {"AB.force": force, "sleeve.force": -force, "AB.elongation": 1.2 + 0.1 * force},
        )

    def test_misfit_between_walls(self, expect):
        expect(
            bar(f'{STEEL}, misfit = "0.5 mm"', supports=WALLS),
            {"AB.force": -5, "AB.elongation": 0, "AB.stretch": -0.5},
        )

    def test_misfit_with_room_to_move(self, expect):
        expect(bar(f'{STEEL}, misfit = "0.5 mm"'), {"AB.force": 0, "B.ux": 0.5})

    def test_preload_then_heat(self, expect):
        expect(bar(f'{STEEL}, preload = "20 kN"', supports=WALLS, more=HEAT), {"AB.force": 8})

    def test_preload_that_nothing_holds_relaxes(self, expect):
        expect(bar(f'{STEEL}, preload = "20 kN"'), {"AB.force": 0, "B.ux": -2})

    def test_preload_is_that_of_each_member(self, expect):
        expect(bar(f'{STEEL}, preload = "2 kN", count = 3', supports=WALLS), {"AB.force": 6})

    @pytest.mark.parametrize(("load", "bolt", "sleeve"), [(6, 14, -8), (30, 30, 0), (45, 45, 0)])
    def test_preloaded_joint_until_it_opens(self, expect, load, bolt, sleeve):
        joint = f'{BRASS}, preload = "-10 kN", only = "compression"'
        expect(
            bar(
                f'{STEEL}, preload = "10 kN"',
                loads=f'{{ at = "B", fx = "{load} kN" }}',
                more=f'members.sleeve = {{ ends = ["A", "B"], {joint} }}',
            ),
            {"AB.force": bolt, "sleeve.force": sleeve},
        )


class TestRigidMembers:
    def test_force_does_not_stretch_it(self, expect):
        expect(bar("rigid = true", loads=PULL), {"B.ux": 0, "AB.force": 10, "A.rx": -10})

    def test_it_still_grows_with_heat_and_misfit(self, expect):
        spring = 'members.spring = { ends = ["A", "B"], stiffness = "2 kN/mm" }'
        expect(
            bar('material = "steel", rigid = true, misfit = "0.3 mm"', more=f"{spring}\n{HEAT}"),
            {"B.ux": 1.5, "spring.force": 3, "AB.force": -3},
        )

    @pytest.mark.parametrize(("load", "moves", "force"), [(10, 0, 10), (-10, -5, 0)])
    def test_rigid_cable(self, expect, load, moves, force):
        expect(
            bar(
                'rigid = true, only = "tension"',
                loads=f'{{ at = "B", fx = "{load} kN" }}',
                more='members.spring = { ends = ["A", "B"], stiffness = "2 kN/mm" }',
            ),
            {"B.ux": moves, "AB.force": force},
        )


def bar_and_wall(load, *, ends='["B", "W"]', width='"1 mm"', more=""):
    return f"""
    kind = "axial"
    points = {{ A = 0, B = "2 m", W = "2 m + 1 mm" }}
    supports = {{ A = "fixed", W = "fixed" }}
    members.AB = {{ ends = ["A", "B"], {STEEL} }}
    gaps.tip = {{ ends = {ends}, width = {width} }}
    loads = [{{ at = "B", fx = "{load}" }}]
    {more}
    """


class TestGapsAndCables:
    @pytest.mark.parametrize("ends", ['["B", "W"]', '["W", "B"]'])
    @pytest.mark.parametrize(
        ("load", "moves", "bears"), [(-30, -3, 0), (4, 0.4, 0), (10, 1, 0), (25, 1, -15)]
    )
    def test_gap(self, expect, ends, load, moves, bears):
        expect(
            bar_and_wall(f"{load} kN", ends=ends),
            {"B.ux": moves, "tip.force": bears, "W.rx": bears, "AB.force": load + bears},
        )

    @pytest.mark.parametrize(("load", "moves", "bears"), [(5, 0, -5), (-5, -0.5, 0)])
    def test_gap_of_no_width(self, expect, load, moves, bears):
        expect(bar_and_wall(f"{load} kN", width=0), {"B.ux": moves, "tip.force": bears})

    def test_heat_closes_a_gap(self, expect):
        expect(bar_and_wall("0 kN", more=HEAT), {"tip.force": -2, "AB.stress": -20})

    @pytest.mark.parametrize(
        ("load", "expected"),
        [
            (10, {"A.ux": 4, "B.ux": 3, "right.force": -10, "left.force": 0}),
            (-10, {"A.ux": -1, "B.ux": -1, "right.force": 0, "left.force": -10}),
        ],
    )
    def test_loose_bar_slides_until_it_bears(self, expect, load, expected):
        expect(
            f"""
            kind = "axial"
            points = {{ V = "-1 mm", A = 0, B = "2 m", W = "2003 mm" }}
            supports = {{ V = "fixed", W = "fixed" }}
            members.AB = {{ ends = ["A", "B"], {STEEL} }}
            gaps.left = {{ ends = ["V", "A"], width = "1 mm" }}
            gaps.right = {{ ends = ["B", "W"], width = "3 mm" }}
            loads = [{{ at = "A", fx = "{load} kN" }}]
            """,
            expected,
        )

    @pytest.mark.parametrize(
        ("only", "load", "force", "moves"),
        [
            ("tension", 20, 10, 1),
            ("tension", -20, 0, -2),
            ("compression", 20, 0, 2),
            ("compression", -20, -10, -1),
        ],
    )
    def test_one_way_member(self, expect, only, load, force, moves):
        expect(
            bar(
                loads=f'{{ at = "B", fx = "{load} kN" }}',
                more=f'members.twin = {{ ends = ["A", "B"], {STEEL}, only = "{only}" }}',
            ),
            {"twin.force": force, "B.ux": moves, "twin.elongation": moves},
        )

    def test_slack_is_taken_up_before_a_cable_pulls(self, expect):
        expect(
            bar(f'{STEEL}, only = "tension", misfit = "100 mm"', loads=PULL),
            {"B.ux": 101, "AB.force": 10, "AB.stretch": 1},
        )

    def test_heat_slackens_a_wire(self, expect):
        wire = f'{STEEL}, only = "tension", preload = "5 kN"'
        expect(bar(wire, supports=WALLS, more=HEAT), {"AB.force": 0, "A.rx": 0})


def vee(load, *, supports='A = "fixed", B = "fixed"', more=""):
    """Two bars, 5 m long on 3-4-5 slopes, that meet at C below their supports. k = 4 kN/mm."""
    return f"""
    kind = "planar"
    points = {{ A = ["-3 m", "4 m"], B = ["3 m", "4 m"], C = [0, 0] }}
    supports = {{ {supports} }}
    members.AC = {{ ends = ["A", "C"], {STEEL} }}
    members.BC = {{ ends = ["B", "C"], {STEEL} }}
    loads = [{load}]
    {more}
    """


class TestTrusses:
    def test_two_bars(self, expect):
        expect(
            vee('{ at = "C", fy = "-16 kN" }'),
            {
                "AC.force": 10, "BC.force": 10, "AC.length": 5000, "C.ux": 0, "C.uy": -2.5 / 0.8,
                "A.rx": -6, "A.ry": 8, "B.rx": 6, "B.ry": 8,
            },
        )  # fmt: skip

    @pytest.mark.parametrize("angle", [0, 30, 90, 200, -60])
    def test_force_at_an_angle(self, expect, angle):
        fx, fy = 10 * cos(radians(angle)), 10 * sin(radians(angle))
        expect(
            vee(f'{{ at = "C", force = "10 kN", angle = "{angle} deg" }}'),
            {"AC.force": fx / 1.2 - fy / 1.6, "BC.force": -fx / 1.2 - fy / 1.6},
        )

    def test_roller(self, expect):
        expect(
            vee(
                '{ at = "C", fy = "-16 kN" }',
                supports='A = "fixed", B = { uy = 0 }',
                more=f'members.AB = {{ ends = ["A", "B"], {STEEL} }}',
            ),
            {"AB.force": -6, "B.ux": -1.8, "B.uy": 0, "A.rx": 0, "B.ry": 8},
        )

    def test_settlement_does_not_strain_a_determinate_truss(self, expect):
        expect(
            vee("", supports='A = "fixed", B = { ux = 0, uy = "-6 mm" }'),
            {"AC.force": 0, "BC.force": 0, "C.ux": -4, "C.uy": -3},
        )

    def test_heat_does_not_strain_a_determinate_truss(self, expect):
        expect(vee("", more=HEAT), {"AC.force": 0, "C.uy": -3 / 0.8})

    def test_three_bars(self, expect):
        middle = 10 / (1 + 2 * 0.8**3)
        structure = vee(
            '{ at = "C", fy = "-10 kN" }',
            supports='A = "fixed", B = "fixed", D = "fixed"',
            more=f'members.DC = {{ ends = ["D", "C"], {STEEL} }}',
        )
        expect(
            structure.replace("C = [0, 0]", 'C = [0, 0], D = [0, "4 m"]'),
            {"DC.force": middle, "AC.force": middle * 0.8**2, "C.uy": -middle / 5},
        )

    @pytest.mark.parametrize(
        ("way", "tip", "result", "sign"),
        [
            ("down", '[0, "-2 m"]', "uy", -1),
            ("up", '[0, "2 m"]', "uy", 1),
            ("left", '["-2 m", 0]', "ux", -1),
            ("right", '["2 m", 0]', "ux", 1),
        ],
    )
    def test_bar_hanging_under_its_own_weight(self, expect, way, tip, result, sign):
        expect(
            f"""
            kind = "planar"
            points = {{ A = [0, 0], B = {tip} }}
            supports.A = "fixed"
            members.AB = {{ ends = ["A", "B"], {STEEL} }}
            loads = [{{ self_weight = "{way}" }}]
            """,
            {f"B.{result}": 8e-4 * sign, "AB.force_start": 0.016, "AB.force_end": 0},
        )

    def test_self_weight_of_sloping_bars(self, expect):
        # Each weighs 40 N. Half goes to C, for a mean force of 25 N; 32 N acts along the bar.
        expect(
            vee('{ self_weight = "down" }'),
            {"A.ry": 0.04, "AC.force_start": 0.041, "AC.force_end": 0.009, "C.uy": -0.025 / 3.2},
        )


def beam(load, *, supports, more=""):
    """A rigid bar ABC, 4 m long, hung at B and C from rods of k = 10 kN/mm."""
    return f"""
    kind = "planar"
    points.A = [0, 0]
    points.B = ["2 m", 0]
    points.C = ["4 m", 0]
    points.D = ["2 m", "2 m"]
    points.E = ["4 m", "2 m"]
    supports = {{ D = "fixed", E = "fixed"{supports} }}
    rigid_bars.beam = ["A", "B", "C"]
    members.BD = {{ ends = ["B", "D"], {STEEL} }}
    members.CE = {{ ends = ["C", "E"], {STEEL} }}
    loads = [{load}]
    {more}
    """


PIN = ', A = "fixed"'


class TestRigidBars:
    @pytest.mark.parametrize(
        ("load", "total", "moment"),
        [
            ('{ at = "C", fy = "-25 kN" }', -25, -100),
            ('{ at = "B", moment = "50 kN*m" }', 0, 50),
            ('{ along = ["A", "C"], wy = "-5 kN/m" }', -20, -40),
            ('{ along = ["B", "C"], wy = "-5 kN/m" }', -10, -30),
            ('{ along = ["A", "C"], wy = [0, "-6 kN/m"] }', -12, -32),
            ('{ along = ["C", "A"], wy = [0, "-6 kN/m"] }', -12, -16),
            ('{ along = ["A", "C"], wy = ["6 kN/m", "-6 kN/m"] }', 0, -16),
        ],
    )
    def test_pinned_beam_on_two_rods(self, expect, load, total, moment):
        # About A the rods resist with 10 kN/mm × (2² + 4²) m² = 200,000 kN·m per radian.
        turn = moment / 2e5
        expect(
            beam(load, supports=PIN),
            {
                "beam.rotation": turn,
                "C.uy": 4000 * turn,
                "BD.force": -2e4 * turn,
                "CE.force": -4e4 * turn,
                "A.ry": -total + 6e4 * turn,
            },
        )

    def test_load_along_the_beam_goes_to_the_pin(self, expect):
        expect(
            beam('{ along = ["A", "C"], wx = "3 kN/m" }', supports=PIN),
            {"A.rx": -12, "beam.rotation": 0},
        )

    def test_beam_that_is_free_to_sway(self, expect):
        expect(
            beam('{ at = "A", fy = "-10 kN" }', supports=""),
            {"BD.force": 20, "CE.force": -10, "A.uy": -5, "beam.rotation": 1.5e-3},
        )

    def test_heated_rods(self, expect):
        # Both would grow 1.2 mm. B drops v, with (v - 1.2) + 2 (2v - 1.2) = 0.
        expect(
            beam("", supports=PIN, more=HEAT),
            {"B.uy": -0.72, "BD.force": -4.8, "CE.force": 2.4},
        )

    def test_the_pin_settles(self, expect):
        # C moves v and B (v - 5) / 2, with (v - 5) / 2 + 2v = 0.
        expect(
            beam("", supports=', A = { ux = 0, uy = "-5 mm" }'),
            {"C.uy": 1, "BD.force": 20, "CE.force": -10, "A.ry": -10},
        )

    def test_reactions_of_a_simply_supported_bar(self, expect):
        expect(
            beam('{ at = "B", fx = "3 kN", fy = "-8 kN" }', supports=PIN + ", C = { uy = 0 }"),
            {"A.rx": -3, "A.ry": 4, "C.ry": 4, "BD.force": 0},
        )

    @pytest.mark.parametrize(("load", "drop", "bears"), [(5, 0.4, 0), (30, 1, -17.5)])
    def test_beam_lands_on_a_stop(self, expect, load, drop, bears):
        expect(
            beam(
                f'{{ at = "C", fy = "-{load} kN" }}',
                supports=PIN + ', stop = "fixed"',
                more='points.stop = ["4 m", "-1 mm"]\n'
                'gaps.under = { ends = ["C", "stop"], width = "1 mm" }',
            ),
            {"C.uy": -drop, "under.force": bears, "stop.ry": -bears},
        )

    def test_bell_crank(self, expect):
        expect(
            """
            kind = "planar"
            points = { O = [0, 0], A = ["2 m", 0], B = [0, "1 m"], W = ["-1 m", "1 m"] }
            supports = { O = "fixed", W = "fixed" }
            rigid_bars.crank = ["A", "O", "B"]
            members.spring = { ends = ["W", "B"], stiffness = "2 kN/mm" }
            loads = [{ at = "A", fy = "-3 kN" }]
            """,
            {"spring.force": 6, "B.ux": 3, "A.uy": -6, "crank.rotation": -3e-3, "O.rx": 6},
        )

    def test_load_on_a_sloping_bar_is_per_length_of_bar(self, expect):
        expect(
            """
            kind = "planar"
            points = { A = [0, 0], B = ["3 m", "4 m"] }
            supports = { A = "fixed", B = { uy = 0 } }
            rigid_bars.ramp = ["A", "B"]
            members.tie = { ends = ["A", "B"], stiffness = "1 kN/mm" }
            loads = [{ along = ["A", "B"], wx = "3 kN/m", wy = "-2 kN/m" }]
            """,
            {"A.rx": -15, "B.ry": (10 * 1.5 + 15 * 2) / 3, "A.ry": -5},
        )

    def test_bars_that_share_a_point_are_hinged_there(self, expect):
        expect(
            """
            kind = "planar"
            points = { A = [0, 0], H = ["1 m", 0], B = ["3 m", 0], G = ["1 m", "-1 m"] }
            supports = { A = "fixed", B = { uy = 0 }, G = "fixed" }
            rigid_bars = { left = ["A", "H"], right = ["H", "B"] }
            members.spring = { ends = ["G", "H"], stiffness = "2 kN/mm" }
            loads = [{ at = "H", fy = "-4 kN" }]
            """,
            {"H.uy": -2, "left.rotation": -2e-3, "right.rotation": 1e-3, "B.ry": 0},
        )


def find(unknown, low, high, such_that, unit):
    return f"""
    find = {{ unknown = "{unknown}", between = ["{low}", "{high}"], such_that = "{such_that}" }}
    answers.found = {{ value = "{unknown}", unit = "{unit}" }}
    """


class TestFind:
    def test_diameter_for_a_stress(self, solve):
        structure = bar('material = "steel", diameter = "d"', loads=PULL)
        question = find("d", "0.1 mm", "1 m", "AB.stress = 150 MPa", "mm")
        found = solve(MATERIALS + structure + question)["found"]
        assert found == pytest.approx(sqrt(4e4 / (150 * pi)), rel=1e-8)

    def test_position_that_keeps_a_beam_level(self, solve):
        structure = f"""
        kind = "planar"
        points.A = [0, 0]
        points.P = ["x", 0]
        points.B = ["3 m", 0]
        points.C = [0, "2 m"]
        points.D = ["3 m", "2 m"]
        supports = {{ C = "fixed", D = "fixed" }}
        rigid_bars.beam = ["A", "P", "B"]
        members.AC = {{ ends = ["A", "C"], {STEEL} }}
        members.BD = {{ ends = ["B", "D"], {BRASS} }}
        loads = [{{ at = "P", fy = "-10 kN" }}]
        """
        question = find("x", "0.1 m", "2.9 m", "beam.rotation = 0", "m")
        assert solve(MATERIALS + structure + question)["found"] == pytest.approx(1, rel=1e-8)

    @pytest.mark.parametrize(
        ("such_that", "load"), [("B.ux = 1 mm", 10), ("tip.force = -5 kN", 15)]
    )
    def test_load_at_and_past_the_closing_of_a_gap(self, solve, such_that, load):
        question = find("P", "1 kN", "100 kN", such_that, "kN")
        found = solve(MATERIALS + bar_and_wall("P") + question)["found"]
        assert found == pytest.approx(load, rel=1e-6)

    def test_a_derived_given_follows_the_unknown(self, solve):
        structure = vee('{ at = "C", fx = "H" }', more='given.H = "2 * P"')
        question = find("P", "1 N", "1 MN", "sqrt(A.rx^2 + A.ry^2) = 5 kN", "kN")
        found = solve(MATERIALS + structure + question)["found"]
        assert found == pytest.approx(5 / hypot(1, 4 / 3), rel=1e-8)

    def test_final_temperature_on_another_scale(self, solve):
        structure = bar(supports=WALLS, more='temperature = { from = "20 degC", to = "T" }')
        question = find("T", "-100 degC", "300 degC", "AB.stress = -120 MPa", "degF")
        question = question.replace('unit = "degF"', 'unit = "degF", reading = true')
        assert solve(MATERIALS + structure + question)["found"] == pytest.approx(158, rel=1e-8)
