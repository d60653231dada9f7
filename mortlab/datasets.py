"""The data of the five works, each set with its citation. See `data/README.md`."""

import difflib
import tomllib
from functools import cache
from pathlib import Path

import pandas as pd

from mortlab.errors import DataError
from mortlab.shipped import DATA


def names() -> list[str]:
    """List the data sets.

    Returns
    -------
    list of str
        ``work/name`` for a work's data, and ``work/printed/name`` for the results that it prints.

    Examples
    --------
    >>> "mexico/life_tables" in names()
    True
    """
    tidy = (path for path in DATA.rglob("*.csv") if path != sample_file())
    return sorted(path.relative_to(DATA).as_posix()[:-4] for path in tidy)


def sample_file(name: str = "queretaro_1980") -> Path:
    """An untidy file to practise `read_table` on.

    Parameters
    ----------
    name : str
        The default is a real census, with simulated deaths. "simulated_deaths",
        "simulated_homicides", "simulated_census_2010" and "simulated_census_2020" are an invented
        state, laid out as INEGI's downloads are.

    Returns
    -------
    pathlib.Path

    Examples
    --------
    >>> sample_file().name
    'queretaro_1980.csv'
    """
    files = {path.stem: path for path in sorted((DATA / "samples").iterdir())}
    if name not in files:
        raise DataError(f"There is no sample {name!r}. Choose from: {', '.join(files)}.")
    return files[name]


def load(name: str, **where: object) -> pd.DataFrame:
    """Load a data set, or some of its rows.

    Parameters
    ----------
    name : str
        One of `names()`.
    **where
        Keep the rows in which each named column has the given value, or one of a list of values.

    Returns
    -------
    pandas.DataFrame
        A copy of your own, with the citation in ``.attrs["citation"]``.

    Examples
    --------
    >>> load("mexico/life_tables", year=1940, sex="female", age=[0, 1])[["age", "lx", "ex"]]
       age      lx     ex
    0    0  100000  41.65
    1    1   85377  47.72
    """
    data = _read(name)
    for column, wanted in where.items():
        if column not in data.columns:
            raise DataError(f"{name} has no `{column}`. Its columns are: {', '.join(data)}.")
        values = list(wanted) if isinstance(wanted, list | tuple | range) else [wanted]
        present = data[column].drop_duplicates().tolist()
        for value in values:
            if value not in present:
                listed = ", ".join(map(repr, present[:40]))
                raise DataError(f"{name} has no such rows with {column}={value!r}. Try {listed}.")
        data = data[data[column].isin(values)]
    return data.reset_index(drop=True).copy()


def citation(name: str) -> str:
    """Say whom to credit for a data set.

    Parameters
    ----------
    name : str
        One of `names()`.

    Returns
    -------
    str

    Examples
    --------
    >>> citation("reed-merrell/connecticut_rates")[:31]
    'Reed, L. J., and Merrell, M. (1'
    """
    known = names()
    if name not in known:
        close = difflib.get_close_matches(str(name), known, n=1)
        guess = f" Did you mean {close[0]!r}?" if close else ""
        raise DataError(f"There is no data set {name!r}.{guess} datasets.names() lists them.")
    citations = tomllib.loads((DATA / "citations.toml").read_text(encoding="utf-8"))
    return str(citations.get(name) or citations[name.split("/")[0]])


@cache
def _read(name: str) -> pd.DataFrame:
    credit = citation(name)
    # Table 6.10 is not table 6.1.
    data = pd.read_csv(DATA / f"{name}.csv", dtype={"table": str}, encoding="utf-8")
    data.attrs["citation"] = credit
    return data
