"""Her abridged and single-year tables, slips included. They are not all sound life tables."""

import numpy as np
import pandas as pd

from mortlab.ages import Floats
from mortlab.census.splitting import split_matrix
from mortlab.models.brass import BrassFit
from mortlab.studies.brass_survivors import model_survivors, straight_line_table
from mortlab.studies.mexico.parameters import parameters, standard


def straight_table(sex: str, fit: BrassFit) -> pd.DataFrame:
    return straight_line_table(model_survivors(standard(sex), fit))


def abridged_table(year: int, sex: str) -> pd.DataFrame:
    """Tables 5.4-5.9 and section 4.4: straight lines between the model's survivors.

    In the projected tables, all but men in 1985, row 0 reads the survivors at 5 for those at 1.

    Examples
    --------
    >>> round(float(abridged_table(2010, "female").ex[0]), 2)
    84.97
    """
    table = straight_table(sex, parameters(year, sex))
    lx, dx, Lx = (table[name].to_numpy(copy=True) for name in ("lx", "dx", "Lx"))
    slipped = year > 1980 and (year, sex) != (1985, "male")
    if slipped:
        dx[0], Lx[0] = lx[0] - lx[2], (lx[0] + lx[2]) / 2
    table = _her_columns(table["age"].to_numpy(), lx, dx, Lx)
    if slipped:
        table.loc[0, "survival_ratio"] = Lx[2] / Lx[0]
    return table


def single_year_table(year: int, sex: str) -> pd.DataFrame:
    """Tables 6.1-6.13: person-years split by Beers, and survivors worked back from them.

    l(x+1) = 2 L(x) - l(x) repeats its first error for ever, with alternating sign. Deaths are
    abs(L(x) - L(x+1)), with the open group taken as one year.

    Examples
    --------
    >>> single_year_table(1985, "male").lx.head(3).round().tolist()
    [100000.0, 91716.0, 99070.0]
    """
    abridged = straight_table(sex, parameters(year, sex))
    grouped = abridged["Lx"].to_numpy()
    groups = np.append(grouped[:2].sum(), grouped[2:-1])
    Lx = np.append(split_matrix(len(groups)) @ groups, grouped[-1])
    lx = [abridged["lx"][0]]
    for years in Lx[:-1]:
        lx.append(2 * years - lx[-1])
    table = _her_columns(np.arange(len(Lx)), np.array(lx), np.abs(np.diff(Lx, append=0)), Lx)
    if (year, sex) == (1985, "male"):
        table.loc[:4, "survival_ratio"] = Lx[5:10] / Lx[:5]
    return table


def _her_columns(age: np.ndarray, lx: Floats, dx: Floats, Lx: Floats) -> pd.DataFrame:
    Tx = Lx[::-1].cumsum()[::-1]
    columns = {"mx": dx / Lx, "qx": dx / lx, "lx": lx, "dx": dx, "Lx": Lx, "Tx": Tx, "ex": Tx / lx}
    return pd.DataFrame({"age": age, **columns, "survival_ratio": np.append(Lx[1:] / Lx[:-1], 0)})
