"""The keys of `stress_state`. τxy is positive when it points up on the right-hand face."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Annotated, Any, NamedTuple

from pydantic import Field, model_validator

from hwcheck.modelling import fields as f
from hwcheck.modelling.kind import Model
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.scope import AlreadyReported
from hwcheck.quantities.traced import traced

COMPONENTS = ("sigma_x", "sigma_y", "tau_xy")
OUT_OF_PLANE = ("tau_xz", "tau_yz")
_STRESS_KEYS = {*COMPONENTS, *OUT_OF_PLANE, "sources"}


class Source(NamedTuple):
    part: str
    stresses: Mapping[str, float]  # by their keys. Only a state or its plane has a sigma_z


def _source(place: str, context: f.Context) -> Source:
    def stress(name: str) -> float:
        written = f"{place}.{name}"
        return traced(f.evaluate(written, d.STRESS, context).value, written)

    stresses = {name: stress(name) for name in COMPONENTS}
    with suppress(ValueError):
        stresses["sigma_z"] = stress("sigma_z")
    return Source(place.partition(".")[0], stresses)


class Sources(f.FieldType):
    """Places in earlier [parts], such as "beam.A". Comes out as the stresses at each."""

    def read(self, written: Any, context: f.Context) -> tuple[Source, ...]:
        places = written if isinstance(written, list) else [written]
        if not places or not all(
            isinstance(p, str) and p.replace(".", "_").isidentifier() for p in places
        ):
            raise ValueError(
                'expected a place in one of [parts], such as "beam.A", or a list of them.'
            )
        for place, name in ((place, name) for place in places for name in OUT_OF_PLANE):
            with suppress(QuantityError, AlreadyReported):  # most places have no such result
                if abs(context.scope.evaluate(f"{place}.{name}").value) > 0:
                    raise ValueError(
                        f"{place} has a {name}, but 'from' adds no shear out of the plane. "
                        "Write each component out."
                    )
        return tuple(_source(place, context) for place in places)

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "array"], "items": {"type": "string"}}


class Gauge(f.Table):
    angle: f.Angle = Field(description="Its direction, counter-clockwise from x.")
    strain: f.Number = Field(description="What it reads.")


class State(f.Table):
    material: f.MaterialName | None = Field(None, description="Needed to relate stress and strain.")
    sigma_x: f.Stress = Field(0.0, description="Normal stress along x.")
    sigma_y: f.Stress = Field(0.0, description="Normal stress along y.")
    sigma_z: f.Stress = Field(0.0, description="Normal stress out of the plane.")
    tau_xy: f.Stress = Field(0.0, description="Shear stress; positive points up on the right face.")
    tau_xz: f.Stress = Field(0.0, description="Shear stress; positive along +z on the +x face.")
    tau_yz: f.Stress = Field(0.0, description="Shear stress; positive along +z on the +y face.")
    sources: Annotated[tuple[Source, ...], Sources()] = Field(
        (), alias="from", description="Places in [parts] whose stresses are added."
    )
    strain_x: f.Number = Field(0.0, description="Normal strain along x.")
    strain_y: f.Number = Field(0.0, description="Normal strain along y.")
    strain_z: f.Number | None = Field(
        None, description="Strain out of the plane, in place of 'sigma_z': 0 for plane strain."
    )
    gamma_xy: f.Number = Field(0.0, description="Engineering shear strain.")
    gauges: list[Gauge] = Field(default_factory=list, description="The three gauges of a rosette.")

    @model_validator(mode="after")
    def _is_given_one_way(self) -> "State":
        ways = [_STRESS_KEYS, {"strain_x", "strain_y", "gamma_xy"}, {"gauges"}]
        if self.is_uniaxial:
            if self.sigma_y:
                raise ValueError(
                    "beside 'strain_x', 'sigma_y' can only be 0: a bar's sides are free."
                )
        elif sum(bool(way & self.model_fields_set) for way in ways) != 1:
            raise ValueError("give either stresses, or strains, or 'gauges'.")
        if {"sigma_z", "strain_z"} <= self.model_fields_set:
            raise ValueError("give 'sigma_z' or 'strain_z', not both.")
        if self.strain_z is not None and self.stress("sigma_z"):
            raise ValueError("'from' brings a sigma_z, so 'strain_z' cannot be given too.")
        if "gauges" in self.model_fields_set and len(self.gauges) != 3:
            raise ValueError("a rosette has three gauges.")
        strains = [self.strain_x, self.strain_y, self.strain_z or 0, self.gamma_xy]
        if max(map(abs, strains + [gauge.strain for gauge in self.gauges])) >= 1:
            raise ValueError("a strain of 1 or more is not small. Write 300 µε as 300e-6.")
        return self

    @property
    def is_stress(self) -> bool:
        return bool(_STRESS_KEYS & self.model_fields_set) and not self.is_uniaxial

    @property
    def is_uniaxial(self) -> bool:
        """A bar with free sides, of which only the strain along x is given."""
        return self.model_fields_set - {"material"} == {"strain_x", "sigma_y"}

    @property
    def is_in_space(self) -> bool:
        """By its keys, so that every student's numbers allow the same questions."""
        return not self.model_fields_set.isdisjoint(OUT_OF_PLANE)

    def stress(self, key: str) -> float:
        """Its own, and what its sources add."""
        own: float = getattr(self, key)
        return own + sum(source.stresses.get(key, 0.0) for source in self.sources)


class Plane(f.Table):
    angle: f.Angle = Field(0.0, description="From x to the plane's normal x', counter-clockwise.")
    normal: tuple[f.Number, f.Number, f.Number] | None = Field(
        None, description="Or its normal in space, as [x, y, z] of any length."
    )
    state: Annotated[str, f.NameIn("states")] | None = Field(
        None, description="Needed only if there are several."
    )

    @model_validator(mode="after")
    def _faces_one_way(self) -> "Plane":
        if len({"angle", "normal"} & self.model_fields_set) != 1:
            raise ValueError("give either 'angle' or 'normal'.")
        if self.normal and not any(self.normal):
            raise ValueError("its 'normal' is zero, so it points nowhere.")
        return self

    @property
    def unit_normal(self) -> tuple[float, float, float]:
        x, y, z = self.normal or (math.cos(self.angle), math.sin(self.angle), 0.0)
        length = math.hypot(x, y, z)
        return x / length, y / length, z / length


class StressState(Model):
    states: dict[str, State] = Field(min_length=1, description="The stress or strain at a point.")
    planes: dict[str, Plane] = Field(default_factory=dict, description="Turned axes to resolve on.")

    def state_of(self, plane: Plane) -> str:
        return plane.state or next(iter(self.states))

    def faults(self) -> Iterator[tuple[str, str]]:
        for name, state in self.states.items():
            material = self.materials.get(state.material or "")
            if state.is_uniaxial and (material is None or material.poisson is None):
                yield f"states.{name}", "the strain across it needs a 'material' that has nu."
        for name, plane in self.planes.items():
            if not plane.normal and self.states[self.state_of(plane)].is_in_space:
                yield f"planes.{name}", "its state has tau_xz or tau_yz. Give a 'normal' in space."
            if not plane.state and len(self.states) > 1:
                yield f"planes.{name}", "there are several states. Name one with 'state'."
            if name in self.states:
                yield f"planes.{name}", "a state has this name too. Rename one."
