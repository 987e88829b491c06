import sys

import pytest

from hwcheck.errors import HwcheckError
from hwcheck.quantities import units


def test_a_pint_that_cannot_load_is_no_unknown_unit(monkeypatch):
    monkeypatch.setitem(sys.modules, "pint", None)
    monkeypatch.setattr(units, "_registry", units._registry.__wrapped__)
    with pytest.raises(HwcheckError, match="pint cannot be loaded"):
        units.from_pint.__wrapped__("furlong")
