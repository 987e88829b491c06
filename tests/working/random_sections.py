"""Seeded cross-sections of every sort, as the TOML of a section named S. All sizes are givens."""

SHAPES = {
    "rectangle": 'sections.S = { width = "b", height = "h" }',
    "bar": 'sections.S = { diameter = "h" }',
    "tube": 'sections.S = { diameter = "h", inner_diameter = "h - 2 * t" }',
    "half_ring": 'sections.S = { diameter = "2 * h", inner_diameter = "b", half = "top" }',
    "half": 'sections.S = { diameter = "h", half = "left" }',
    "quarter": 'sections.S = { diameter = "2 * h", quarter = "bottom right" }',
    "triangle": 'sections.S.corners = [[0, 0], ["b", 0], ["b / 2", "h"]]',
    "scalene": 'sections.S.corners = [[0, "h"], ["t", 0], ["b", "h"]]',
    "trapezoid": 'sections.S.corners = [["-b", 0], ["b", 0], ["t", "h"], ["-t", "h"]]',
    "skew": 'sections.S.corners = [[0, 0], ["2 * u", "t"], ["2 * b", "h"], ["b", "h + t"]]',
    "wide_flange": 'sections.S.shape = "W10x19"',
    "on_its_side": 'sections.S = { shape = "W10x19", turn = "90 deg" }',
    "rolled_tee": 'sections.S.shape = "WT6x20"',
    "rolled_angle": 'sections.S = { shape = "L6x4x1/2", mirror = true }',
    "pipe": 'sections.S.shape = "Pipe6STD"',
    "listed": 'sections.S = { area = "b * t", I = "b * h^3 / 20", I_y = "h * b^3 / 20", c = "h / 2" }',  # noqa: E501
    "modulus": 'sections.S = { area = "b * t", I = "b * h^3 / 20", section_modulus = "b * h^2 / 9" }',  # noqa: E501
    "overridden": 'sections.S = { width = "b", height = "h", I = "b * h^3 / 20", area = "b * t" }',
    "tee": """
        sections.S.shapes.web = { width = "t", height = "h", top = 0 }
        sections.S.shapes.flange = { width = "b", height = "u", bottom = 0 }
    """,
    "I": """
        sections.S.shapes.web = { width = "t", height = "h" }
        sections.S.shapes.flange = { width = "b", height = "u", bottom = "h / 2" }
        sections.S.shapes.foot = { width = "b", height = "u", top = "-h / 2" }
    """,
    "cross": """
        sections.S.shapes.flange = { width = "t", height = "h", bottom = "u" }
        sections.S.shapes.arms = { width = "b", height = "2 * u" }
        sections.S.shapes.foot = { width = "t", height = "h", top = "-u" }
    """,
    "angle": """
        sections.S.shapes.leg = { width = "t", height = "h", left = 0, top = 0 }
        sections.S.shapes.flange = { width = "b", height = "u", left = 0, bottom = 0 }
    """,
    "box": """
        sections.S.shapes.outside = { width = "b", height = "h" }
        sections.S.shapes.inside = { width = "b - 2 * t", height = "h - 4 * u", y = "u", hole = true }
    """,  # noqa: E501
    "bored": """
        sections.S.shapes.block = { width = "b", height = "h", top = 0 }
        sections.S.shapes.flange = { diameter = "b", half = "top" }
        sections.S.shapes.bore = { diameter = "b / 2", y = "-h / 3", hole = true }
    """,
    "plated": """
        sections.S.shapes.beam = { shape = "W10x19", top = 0 }
        sections.S.shapes.flange = { width = "b", height = "u", bottom = 0 }
    """,
    "channels": """
        sections.S.shapes.one = { shape = "C10x20", left = "t" }
        sections.S.shapes.other = { shape = "C10x20", right = "-t", mirror = true }
    """,
}
OF_SEVERAL_MATERIALS = {
    "strapped": """
        sections.S.shapes.timber = { width = "b", height = "h", top = 0, material = "soft" }
        sections.S.shapes.flange = { width = "b / 2", height = "u", bottom = 0, material = "steel" }
    """,
    "uncracked": """
        sections.S.modular_ratios.steel = "n"
        sections.S.shapes.block = { width = "b", height = "h", bottom = 0, material = "soft" }
        sections.S.shapes.bars = { area = "t * u", y = "u", material = "steel" }
    """,
    "cracked": """
        sections.S.cracked = "soft"
        sections.S.shapes.web = { width = "b", height = "h", bottom = 0, material = "soft" }
        sections.S.shapes.slab = { width = "2 * b", height = "t", bottom = "h", material = "soft" }
        sections.S.shapes.bars = { area = "t * u", y = "u", material = "steel" }
        sections.S.shapes.upper = { area = "t * u / 3", y = "h - u", material = "steel" }
    """,
    "cracked_wedge": """
        sections.S.cracked = "soft"
        sections.S.shapes.web = { corners = [["-t", 0], ["t", 0], ["b", "h"], ["-b", "h"]], material = "soft" }
        sections.S.shapes.bars = { area = "t * u", y = "u", material = "steel" }
    """,  # noqa: E501
}


def sizes(rng):
    return f"""
        given.b = "{rng.randint(90, 140)} mm"
        given.h = "{rng.randint(150, 260)} mm"
        given.t = "{rng.randint(10, 19)} mm"
        given.u = "{rng.randint(20, 30)} mm"
    """
