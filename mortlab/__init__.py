"""Life tables, and the methods that demographers build on them."""

from mortlab.errors import DataError, DataWarning
from mortlab.tables.conversion import rate_to_probability
from mortlab.tables.life_table import life_table
from mortlab.tables.regroup import close_at

__all__ = [
    "DataError",
    "DataWarning",
    "close_at",
    "life_table",
    "rate_to_probability",
]
