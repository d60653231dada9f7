"""The model tables that she assigns, and the cause shares inferred from her results."""

import pandas as pd

from mortlab import datasets
from mortlab.ages import Floats
from mortlab.tables.life_table import life_table

PERIODS = ("1989-1991", "1999-2001")
# The areas and sexes whose gains survive in the scan.
SERIES = (
    ("national", "male"),
    ("oaxaca", "female"),
    ("oaxaca", "male"),
    ("canada", "female"),
    ("costa", "female"),
    ("sierra_norte", "female"),
)


def printed_table(area: str, sex: str, period: str) -> tuple[pd.DataFrame, Floats]:
    """The UN table as printed, and its `ax` at ages 0 and 1-4. Regions share the state's."""
    where = {"area": area if area == "national" else "oaxaca", "sex": sex, "period": period}
    young = datasets.load("oaxaca/un_separation_factors", **where)[["a0", "a1"]].to_numpy()[0]
    return datasets.load("oaxaca/un_model_tables", **where), young


def un_table(area: str, sex: str, period: str) -> pd.DataFrame:
    """The UN model table that she assigns to an area, with every column. It is not observed.

    Examples
    --------
    >>> round(float(un_table("oaxaca", "male", "1989-1991").ex[0]), 2)
    63.0
    """
    table, young = printed_table(area, sex, period)
    return life_table(table[["age", "lx", "ex"]].assign(ax=pd.Series(young)))


def implied_shares(area: str, sex: str, period: str) -> pd.DataFrame:
    """As the inversion left them: to age 80, a few slightly negative, and some missing."""
    rows = datasets.load("oaxaca/cause_shares_implied", area=area, sex=sex, period=period)
    return rows.pivot(index="age", columns="cause", values="share")[rows["cause"].unique()]


def shares(area: str, sex: str, period: str) -> pd.DataFrame:
    """The inferred cause shares, made fit for the sound methods.

    Small negative values become 0. "other" is what the rest leave, and takes in any cause that
    is lost for this series in either period. Ages 85+ leave no trace in her gains, so they are
    given the shares of 80-84.

    Examples
    --------
    >>> shares("oaxaca", "female", "1989-1991").columns.tolist()
    ['neoplasms', 'diabetes', 'circulatory', 'infectious', 'other']
    """
    legible = [implied_shares(area, sex, each).dropna(axis=1).columns for each in PERIODS]
    causes = legible[0].intersection(legible[1]).drop("other", errors="ignore")
    named = implied_shares(area, sex, period)[causes].clip(lower=0)
    named.loc[85] = named.loc[80]
    return named.assign(other=1 - named.sum(axis=1))
