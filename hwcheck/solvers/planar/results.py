"""The results that answers can use: `C.ux`, `A.rx`, `AB.stress`."""

from hwcheck.modelling.bars.results import TABLES as ALONG_X
from hwcheck.modelling.kind import Result
from hwcheck.modelling.result_table import displacement, reaction, results_in
from hwcheck.quantities import dimensions as d

TABLES = ALONG_X | {
    "points": ALONG_X["points"] | displacement("uy", Result(d.LENGTH, "up")),
    "supports": ALONG_X["supports"] | reaction("ry", Result(d.FORCE, "up")),
    "rigid_bars": displacement("rotation", Result(d.PURE, "ccw")),
}
RESULTS = {table: results_in(rows) for table, rows in TABLES.items()}
