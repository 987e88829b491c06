"""The results that answers can use: `C.ux`, `A.rx`, `AB.stress`."""

from hwcheck.modelling.bars.results import TABLES
from hwcheck.modelling.result_table import results_in

RESULTS = {table: results_in(rows) for table, rows in TABLES.items()}
