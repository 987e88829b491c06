"""Building blocks for typical mistakes: changes to a model's tables, and the common ones.

A change finds its entries by name, since [find] builds the model anew for each value it tries.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from hwcheck.errors import listing
from hwcheck.modelling.kind import Change, Mistake, Model

# Each mistake costs a solve, and the more there are, the more wrong answers match one by chance.
MOST_ONE_BY_ONE = 12
ROUNDED_CONSTANTS = "E, G and ν are rounded, so G = E/(2(1 + ν)) gives a slightly different value."


def changing(table: str, names: Iterable[Any], new: Callable[[Any], Mapping[str, Any]]) -> Change:
    """Update some entries of a table (by name) or a list (by index) with `new(entry)`."""
    chosen = set(names)

    def change(model: Model) -> Model:
        entries = getattr(model, table).copy()
        for name in chosen:
            entries[name] = entries[name].model_copy(update=new(entries[name]))
        return model.model_copy(update={table: entries})

    return change


def setting(table: str, names: Iterable[Any], **values: Any) -> Change:
    return changing(table, names, lambda entry: values)


def scaling(table: str, names: Iterable[Any], keys: Sequence[str], factor: float) -> Change:
    def scaled(value: Any) -> Any:
        return tuple(map(scaled, value)) if isinstance(value, tuple) else value and value * factor

    return changing(table, names, lambda entry: {k: scaled(getattr(entry, k)) for k in keys})


def removing(table: str, *names: Any) -> Change:
    def change(model: Model) -> Model:
        entries = getattr(model, table).copy()
        for name in sorted(names, reverse=True):
            del entries[name]
        return model.model_copy(update={table: entries})

    return change


def round_section_mistakes(table: str, entries: Mapping[str, Any]) -> Iterator[Mistake]:
    """For entries that may have a `diameter` and an `inner_diameter`."""
    round_ones = [name for name, entry in entries.items() if entry.diameter]
    if round_ones:
        keys, names = ("diameter", "inner_diameter"), listing(round_ones)
        yield Mistake(
            "radius_for_diameter",
            f"You probably used the diameter of {names} as a radius: halve it first.",
            scaling(table, round_ones, keys, 2),
        )
        yield Mistake(
            "diameter_for_radius",
            f"You probably put the radius of {names} into a formula made for the diameter.",
            scaling(table, round_ones, keys, 0.5),
        )
    if tubes := [name for name, entry in entries.items() if entry.inner_diameter]:
        yield Mistake(
            "ignored_bore",
            f"You probably took {listing(tubes)} as solid: the bore carries nothing.",
            setting(table, tubes, inner_diameter=None),
        )


def load_mistakes(
    names: Sequence[str], keys: Sequence[str], other_actions: bool = False
) -> Iterator[Mistake]:
    """`names` describes each of a model's `loads`, and `keys` are those that hold its size."""
    groups: dict[str, list[int]] = {}
    for index, name in enumerate(names):
        groups.setdefault(name, []).append(index)
    # Missing the only load gives zero, and reversing it is a wrong sign: neither needs a hint.
    chosen = list(groups.items()) if len(groups) + other_actions > 1 else []
    chosen += [(f"part of {n}", [i]) for n, group in groups.items() if group[1:] for i in group]
    if len(names) > MOST_ONE_BY_ONE:
        return
    for name, group in chosen:
        hint = f"You probably left out {name}: every load belongs in the free-body diagram."
        yield Mistake("missed_load", hint, removing("loads", *group))
    for name, group in chosen:
        hint = f"You probably have {name} acting the wrong way: check its sign."
        yield Mistake("reversed_load", hint, scaling("loads", group, keys, -1))


def without_rounded_G(model: Model) -> Iterator[Mistake]:
    """No mistake: a table rounds E, G and ν apart, and Hooke's law needs only two of them."""
    if names := [name for name, one in model.materials.items() if one.is_rounded_apart]:
        yield Mistake("rounded_constants", ROUNDED_CONSTANTS, setting("materials", names, G=None))
