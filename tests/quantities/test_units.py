import math

import pint
import pytest

from hwcheck.quantities import units
from hwcheck.quantities.typeset import number_text, typeset
from hwcheck.quantities.unit_reader import parse_unit

# Where pint means something else by the symbol, or does not have it.
IN_PINT = {
    "mil": "thou",
    "lb": "lbf",
    "Mlb": "Mlbf",
    "oz": "force_ounce",
    "ton": "force_short_ton",
    "tf": "force_metric_ton",
    "Msi": "megapsi",
    "psf": "lbf/ft**2",
    "ksf": "kip/ft**2",
    "plf": "lbf/ft",
    "klf": "kip/ft",
    "pcf": "lbf/ft**3",
    "%": "percent",
    "strain": "m/m",
    "millistrain": "mm/m",
    "microstrain": "um/m",
    "degC": "delta_degC",
    "degF": "delta_degF",
    "rev": "turn",
    "Hz": "turn/s",
}
REGISTRY = pint.UnitRegistry()


@pytest.mark.parametrize("symbol", [*units.SYMBOLS, *units.EXACT_ONLY])
def test_every_factor_agrees_with_pint(symbol):
    unit = units.exact(symbol)
    length, force, time, temperature, _ = unit.dimension
    si = f"m**{length} * N**{force} * s**{time} * K**{temperature}"
    expected = REGISTRY.Quantity(1.0, IN_PINT.get(symbol, symbol)).to(si).magnitude
    assert unit.factor == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(("symbol", "number"), [("degC", 20), ("degF", -40), ("degR", 500)])
def test_readings_agree_with_pint(symbol, number):
    expected = REGISTRY.Quantity(number, symbol).to("K").magnitude
    assert units.SYMBOLS[symbol].to_si(number, reading=True) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "factor"), [("mile", 1609.344), ("dyn/cm^2", 0.1), ("deg/ft", math.pi / 180 / 0.3048)]
)
def test_symbols_outside_the_table_come_from_pint(text, factor):
    assert parse_unit(text).factor == pytest.approx(factor)


@pytest.mark.parametrize(
    ("written", "shown"),
    [("in^2", "in²"), ("12.8e-6 /degF", "12.8×10⁻⁶/°F"), ("5 kN*m", "5 kN·m"), ("40 deg", "40°")],
)
def test_typesetting(written, shown):
    assert typeset(written) == shown


@pytest.mark.parametrize(
    ("value", "text"), [(-0.0, "0"), (1070.3733, "1070.37"), (5e-9, "5e-9"), (2.5e8, "2.5e8")]
)
def test_number_text(value, text):
    assert number_text(value) == text
