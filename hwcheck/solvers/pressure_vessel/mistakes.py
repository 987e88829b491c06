"""Typical mistakes with pressure vessels, likeliest first."""

from collections.abc import Iterator

from hwcheck.errors import listing
from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Change, Mistake
from hwcheck.solvers.pressure_vessel.model import PressureVessels


def mistakes(model: PressureVessels) -> Iterator[Mistake]:
    vessels, names = model.vessels, listing(model.vessels)

    def radius_times(factor: float) -> Change:
        return m.changing("vessels", vessels, lambda v: {"inner_diameter": 2 * factor * v.radius})

    pairs = [("hoop_stress", "longitudinal_stress"), ("sigma_x", "sigma_y")]
    yield Mistake(
        "hoop_for_longitudinal",
        f"You probably swapped the stresses in {names}: hoop is pr/t, longitudinal half of that.",
        misread={a: (b, 1) for pair in pairs for a, b in (pair, pair[::-1])},
    )
    # In a closed cylinder this halves the answer, as the less likely slips below do.
    yield Mistake(
        "in_plane_for_absolute",
        "You probably looked only in the wall's plane: the stress across it is principal too.",
        misread={"tau_abs_max": ("tau_max", 1), "tresca": ("tau_max", 2)},
    )
    if spheres := [name for name, vessel in vessels.items() if vessel.shape == "sphere"]:
        hint = f"You probably used pr/t for {listing(spheres)}: a sphere has pr/2t every way."
        yield Mistake("hoop_for_longitudinal", hint, m.scaling("vessels", spheres, ["pressure"], 2))
    hint = f"You probably used the diameter of {names} as its radius: halve it first."
    yield Mistake("radius_for_diameter", hint, radius_times(2))
    hint = f"You probably put the radius of {names} into a formula made for the diameter."
    yield Mistake("diameter_for_radius", hint, radius_times(0.5))
    if opened := [name for name, vessel in vessels.items() if vessel.shape == "open cylinder"]:
        hint = f"You probably took {listing(opened)} as closed: no caps pull on it."
        yield Mistake(
            "closed_for_open", hint, m.setting("vessels", opened, shape="closed cylinder")
        )
