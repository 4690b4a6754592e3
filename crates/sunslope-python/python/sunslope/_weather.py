"""Daily weather as a DataFrame."""

import os
from collections.abc import Mapping
from typing import Any, Unpack

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sunslope import _keywords, _native
from sunslope._signature import spelled_out
from sunslope._warn import warned

# In the order that the native module takes them, after the date.
COLUMNS = ["tmax_c", "tmin_c", "prcp_mm", "rs_mj", "tdew_c", "rh_min"]


@spelled_out
def read_weather(path: _keywords.Path, **keywords: Unpack[_keywords.WeatherFile]) -> pd.DataFrame:
    """Reads CSV, GHCN-Daily, USCRN, Daymet, DSSAT, APSIM, CABO, MT-CLIM, FLUXNET or NASA POWER.

    The keywords settle what the file leaves open: its units, the order of its dates, its station, its columns.

    Returns:
        A frame indexed by date, with those of `tmax_c`, `tmin_c`, `prcp_mm`, `rs_mj` (MJ/m²), `tdew_c` and `rh_min`
        (percent) that the file has. Its `attrs` hold the `format`, and any `latitude` and `elevation` of the file.

    Raises:
        OSError: If the file cannot be read.
        ValueError: If it is damaged or ambiguous.
    """
    file = warned(_native.read_weather(path, keywords))
    frame = by_date(file["table"]).dropna(axis="columns", how="all")
    stated = {"format": file["format"], "latitude": file["latitude"], "elevation": file["elevation"]}
    frame.attrs = {name: value for name, value in stated.items() if value is not None}
    return frame


def by_date(table: Mapping[str, Any]) -> pd.DataFrame:
    """A native table whose `date` counts days from 1970."""
    columns = dict(table)
    dates = columns.pop("date", np.empty(0)).astype(np.int64).astype("datetime64[D]").astype("datetime64[s]")
    return pd.DataFrame(columns, index=pd.DatetimeIndex(dates, name="date"), copy=False)


def as_frame(weather: _keywords.Weather) -> pd.DataFrame:
    if isinstance(weather, str | os.PathLike):
        return read_weather(weather)
    return weather if isinstance(weather, pd.DataFrame) else pd.DataFrame(weather)


def with_place(keywords: Mapping[str, Any], weather: pd.DataFrame) -> dict[str, Any]:
    """The keywords, with the weather's own latitude and elevation where none is given."""
    place = {name: weather.attrs.get(name) for name in ("latitude", "elevation") if keywords.get(name) is None}
    return {**keywords, **place}


def as_days(weather: pd.DataFrame) -> NDArray[np.float64]:
    """A row for each day, in order of date: the days since 1970, then `COLUMNS`."""
    if "rs_mj" not in weather and not ("tmax_c" in weather and "tmin_c" in weather):
        raise ValueError(
            f"the weather needs the columns tmax_c and tmin_c, or rs_mj, but has {list(weather.columns)}; "
            "rename them, or read the file with `read_weather`"
        )
    days = np.full((len(weather), 1 + len(COLUMNS)), np.nan)
    days[:, 0] = _dates(weather).to_numpy().astype("datetime64[D]").astype(np.int64)
    for index, name in enumerate(COLUMNS, start=1):
        if name in weather:
            days[:, index] = numbers(weather, name)
    return days[np.argsort(days[:, 0], kind="stable")]


def numbers(table: pd.DataFrame, name: str) -> NDArray[np.float64]:
    """A column, with NaN for every kind of missing value."""
    try:
        return pd.to_numeric(table[name]).to_numpy(np.float64, na_value=np.nan)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be one column of numbers: {error}") from None


def _dates(weather: pd.DataFrame) -> pd.DatetimeIndex:
    labels = pd.Index(weather["date"]) if "date" in weather else weather.index
    if len(labels) == 0:
        raise ValueError("the weather has no days")
    if isinstance(labels, pd.PeriodIndex):
        labels = labels.to_timestamp()
    try:
        # Only ISO dates: pandas would guess at 01/02/2024, and read a number as nanoseconds.
        dates = labels if isinstance(labels, pd.DatetimeIndex) else pd.to_datetime(labels.astype(str), format="ISO8601")
    except ValueError:
        raise ValueError(
            "the weather needs a `date` column or an index of dates, as datetimes or as YYYY-MM-DD"
        ) from None
    if dates.hasnans:
        raise ValueError(f"row {dates.isna().argmax()} of the weather has no date; mend it or drop it")
    return dates.tz_localize(None)
