"""The results that answers can use: `C.ux`, `A.rx`, `AB.stress`."""

from functools import partial

from hwcheck.modelling.bars.results import (
    GAP_RESULTS,
    MEMBER_RESULTS,
    displacement,
    reaction,
)
from hwcheck.modelling.kind import Result
from hwcheck.modelling.result_table import Row, results_in
from hwcheck.quantities import dimensions as d

TABLES = {
    "points": {
        "ux": Row(Result(d.LENGTH, "right"), partial(displacement, "ux")),
        "uy": Row(Result(d.LENGTH, "up"), partial(displacement, "uy")),
    },
    "supports": {
        "rx": Row(Result(d.FORCE, "right"), partial(reaction, "rx")),
        "ry": Row(Result(d.FORCE, "up"), partial(reaction, "ry")),
    },
    "members": MEMBER_RESULTS,
    "gaps": GAP_RESULTS,
    "rigid_bars": {"rotation": Row(Result(d.PURE, "ccw"), partial(displacement, "rotation"))},
}
RESULTS = {table: results_in(rows) for table, rows in TABLES.items()}
