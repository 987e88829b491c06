"""Seeded models of bars that use every key. Each number is a given, or a multiple of one."""

import random
from itertools import pairwise

GIVENS = """
    materials.s = { E = "E", alpha = "alpha", nu = 0.3, unit_weight = "gamma" }
    materials.b = { E = "E / 2", alpha = "1.6 * alpha", G = "E / 5", unit_weight = "1.1 * gamma" }
    [given]
    E = "200 GPa"
    alpha = "12e-6 /degC"
    gamma = "7700 kN/m^3"
    a = "1.1 m"
    h = "0.8 m"
    d = "20 mm"
    area = "300 mm^2"
    k = "40 MN/m"
    P = "10 kN"
    w = "7 kN/m"
    s = "0.1 mm"
    T = "30 degC"
    turn = "25 deg"
"""
SECTIONS = ['diameter = "{d}"', 'area = "{area}"', 'diameter = "{d} + d", inner_diameter = "d"']
TAPERS = ['diameter = ["{d}", "{d}"]', 'area = ["{area}", "{area}"]']
TAPERED_TUBE = 'diameter = ["{d} + d", "{d} + d"], inner_diameter = ["d", "d / 2"]'
EXTRAS = [
    "count = 3",
    'misfit = "{s}"',
    'preload = "{P}"',
    'temperature = "{T}"',
    'temperature = ["{T}", "{T}"]',
    'temperature.from = "T", temperature.to = "150 degF"',
]


class Draw(random.Random):
    def fill(self, text):
        """Each {name} becomes its own multiple of that given."""
        first, *rest = text.split("{")
        for piece in rest:
            name, _, after = piece.partition("}")
            sign = self.choice(["", "-"]) * (name in ("P", "w", "s"))
            first += f"{sign}{self.uniform(1, 2):.4f} * {name}{after}"
        return first

    def member(self, name, ends, tapers, may_be_rigid=False, may_be_a_spring=True):
        ends = self.sample(ends, 2)
        keys = f'material = "{self.choice("sb")}", ' + self.choice(SECTIONS + tapers)
        if self.random() < 0.4:
            keys += ", " + self.choice(EXTRAS)
        if may_be_rigid and self.random() < 0.12:
            keys += ", rigid = true"
        elif may_be_a_spring and self.random() < 0.12:
            keys = 'stiffness = "{k}"' + self.choice(["", ", " + self.choice(EXTRAS[:3])])
        return f"members.{name} = {{ ends = {ends}, {self.fill(keys)} }}"

    def finished(self, lines, loads, answers):
        lines.append(f"loads = [{', '.join('{ ' + self.fill(load) + ' }' for load in loads)}]")
        if self.random() < 0.3:
            lines.append('temperature = { from = "T", to = "75 degC" }')
        for number, (value, unit) in enumerate(answers):
            lines.append(f'answers.a{number} = {{ value = "{value}", unit = "{unit}" }}')
        return "\n".join(lines) + GIVENS


def random_line(seed):
    draw = Draw(seed)
    names = "ABCDE"[: draw.randint(2, 5)]
    along = draw.choice(["", "", "spread", "weight"])
    tapers = {"": [*TAPERS, TAPERED_TUBE], "spread": [], "weight": TAPERS}[along]
    lines = ['kind = "axial"', *(f'points.{p} = "{n} * a"' for n, p in enumerate(names + "W"))]
    for n, ends in enumerate(pairwise(names)):
        lines.append(draw.member("".join(ends), ends, tapers, n > 0, may_be_a_spring=not along))
    if draw.random() < 0.3 and along != "spread":
        lines.append(draw.member("beside", draw.sample(names, 2), tapers))
    end = draw.choice(["free", "held", "moved", "gap", "gap", "cable"])
    held = draw.choice(names) if end == "free" else "A"
    lines += [f'supports.{held} = "fixed"', 'supports.W = "fixed"']
    if end in ("held", "moved"):
        lines.append(
            f"supports.{names[-1]}.ux = " + (draw.fill('"{s}"') if end == "moved" else "0")
        )
    elif end == "gap":
        lines.append(f'gaps.g = {{ ends = {draw.sample([names[-1], "W"], 2)}, width = "s" }}')
    elif end == "cable":
        lines.append(
            f'members.c = {{ ends = {[names[-1], "W"]}, stiffness = "k", only = "tension" }}'
        )
    loads = [f'at = "{p}", fx = "{{P}}"' for p in draw.sample(names, 2)]
    loads += [f'at = "{names[-1]}", force = "{{P}}", angle = "{{turn}}"'] * (draw.random() < 0.3)
    if along == "spread":
        intensity = draw.choice(['"{w}"', '["{w}", "{w}"]'])
        loads.append(f"along = {draw.sample(names, 2)}, wx = {intensity}")
    elif along:
        loads.append(f'self_weight = "{draw.choice(["left", "right"])}"')
    answers = [(f"{names[-1]}.ux", "mm"), ("B.ux", "mm"), ("AB.force", "kN"), (f"{held}.rx", "kN")]
    return draw.finished(lines, loads, answers)


def random_plane(seed):
    """Two bays of a truss, whose lower chord may be rigid bars."""
    draw = Draw(seed)
    lines = ['kind = "planar"']
    for n, (low, high) in enumerate(zip("ABC", "DEF", strict=True)):
        lines.append(
            f'points.{low} = ["{n} * a", "{n} * h / {draw.choice([9, 7])}"]'
            if seed % 2
            else f'points.{low} = ["{n} * a", 0]'
        )
        lines.append(f'points.{high} = ["{n} * a", "{1 + n / 4} * h"]')
    form = draw.choice(["truss", "hung", "pinned", "hinged"])
    bars = {
        "truss": [
            "AB",
            "BC",
            "DE",
            "EF",
            "AD",
            "BE",
            "CF",
            "AE",
            "CE",
            *draw.sample(["BD", "BF"], draw.randint(0, 2)),
        ],
        "hung": ["AD", "CF", *draw.choice([["BD"], ["BE", "BD"]])],
        "pinned": draw.sample(["BE", "CF", "CD", "BD"], draw.randint(1, 3)),
        "hinged": ["BE", "CF", *draw.choice([[], ["CE"]])],
    }[form]
    lines += [draw.member(bar, bar, TAPERS) for bar in bars]
    loads = ['at = "B", fy = "{P}"', 'at = "C", force = "{P}", angle = "{turn}"']
    if form == "truss":
        lines += [
            'supports.A = "pin"',
            draw.choice(["supports.C.uy = 0", 'supports.C.uy = "s"', 'supports.D = "pin"']),
        ]
    else:
        lines += [f'supports.{point} = "pin"' for point in "DEF" + "A" * (form != "hung")]
        parts = ["AB", "BC"] if form == "hinged" else ["ABC"]
        lines += [f"rigid_bars.bar{part} = {list(part)}" for part in parts]
        loads += draw.sample(
            [
                'at = "C", moment = "{P} * a"',
                'along = ["C", "B"], wy = ["{w}", "{w}"]',
                'along = ["A", "B"], wx = "{w}"',
            ],
            2,
        )
    if draw.random() < 0.3:
        loads.append('self_weight = "down"')
    if draw.random() < 0.4:
        only = draw.choice(["tension", "compression"])
        lines.append(f'members.c = {{ ends = ["A", "F"], stiffness = "k", only = "{only}" }}')
    answers = [("C.uy", "mm"), ("B.ux", "mm"), (f"{bars[0]}.force", "kN")]
    return draw.finished(lines, loads, answers)
