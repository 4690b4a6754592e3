"""The light on one plane for each hour, with no DEM."""

import os
from collections.abc import Mapping
from typing import Any, Unpack

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sunslope import _keywords, _native
from sunslope._calibration import with_calibration
from sunslope._signature import spelled_out
from sunslope._warn import warned
from sunslope._weather import as_days, as_frame, by_date, numbers


@spelled_out
def hourly(weather: _keywords.Weather, **keywords: Unpack[_keywords.Hourly]) -> pd.DataFrame:
    """The direct, diffuse and reflected light on a plane for each hour.

    Args:
        weather: A file; a frame of steps, with times in a column or its index and `ghi`, `dhi` or `dni` in W/m²; or
            daily weather, as for `daily`.
        latitude, longitude, elevation: Degrees north and east, and metres. By default the weather's own.
        slope, slope_percent, aspect: The plane, which is level by default.
        albedo: Adds the light that the ground reflects.
        horizon: The skyline around the plane, in degrees: a file, a table of `azimuth` and `horizon`, a Series of
            angles by azimuth, or a list of angles for evenly spaced directions clockwise from north.
        station_horizon: The skyline around the station, whose shade is taken out of the weather.
        split: "fitted" (the default) or "erbs", for steps with no measured diffuse or beam.
        sky: "perez" (the default) or "uniform".
        step: The minutes in a row; 60 by default.
        max_missing: The share of a row that may lack weather.
        stamp, utc_offset: Where a time lies in its step; the clock of times with no zone, on which days begin.
        unit: "w" (the default) or "umol" for a row's mean, or "mj", "wh", "kwh", "langley" or "mol" for its sum.

    Returns:
        A frame of `global`, `direct`, `diffuse` and `reflected`, indexed by each hour's start in UTC.

    Raises:
        OSError: If a file cannot be read.
        ValueError: If a value is out of range, or the place or the clock is unknown.
    """
    days = as_days(as_frame(weather, keywords), needs_steps=True)
    result = warned(_native.hourly(days, with_calibration(_with_skylines(keywords))))
    columns = result["table"]
    starts = _times(columns.pop("time")).rename("time")
    table = pd.DataFrame(columns, index=starts, copy=False)
    table.attrs = {
        "units": result["unit"],
        "latitude": result["latitude"],
        "longitude": result["longitude"],
        "elevation": result["elevation"],
    }
    return table


@spelled_out
def sun_times(
    dates: _keywords.Date | tuple[_keywords.Date, _keywords.Date], **keywords: Unpack[_keywords.SunTimes]
) -> pd.DataFrame:
    """When the sun's centre clears a skyline and leaves it, without refraction.

    Args:
        dates: A date, or the first and the last.
        latitude, longitude: Degrees north and east.
        horizon: As for `hourly`; level by default.
        utc_offset: The clock on which days begin. By default that is at about solar midnight.

    Returns:
        A frame of `sunrise` and `sunset` in UTC and the `hours` between, indexed by date. A day has a row for each
        spell of sun, or one with no times if it has none.

    Raises:
        OSError: If the horizon's file cannot be read.
        ValueError: If a value is missing or out of range.
    """
    columns = warned(_native.sun_times({**_with_skylines(keywords), "dates": dates}))
    return by_date({**columns, **{name: _times(columns[name]).array for name in ("sunrise", "sunset")}})


def _times(seconds: NDArray[np.float64]) -> pd.DatetimeIndex:
    """From seconds since 1970, with NaN for none."""
    return pd.DatetimeIndex(seconds.astype("datetime64[s]"), tz="UTC")


def _with_skylines(keywords: Mapping[str, Any]) -> dict[str, Any]:
    return {**keywords, **{name: _skyline(keywords.get(name), name) for name in ("horizon", "station_horizon")}}


def _skyline(given: Any, name: str) -> object:
    """A path, pairs of an azimuth and an angle, or angles."""
    if given is None or isinstance(given, str | os.PathLike):
        return given
    if isinstance(given, pd.Series) and not isinstance(given.index, pd.RangeIndex):
        given = {"azimuth": given.index, "horizon": given.to_numpy()}
    if isinstance(given, pd.DataFrame | Mapping):
        table = pd.DataFrame(given)
        if not {"azimuth", "horizon"} <= set(table):
            raise ValueError(f"`{name}` needs the columns azimuth and horizon, but has {list(table.columns)}")
        return list(zip(numbers(table, "azimuth"), numbers(table, "horizon"), strict=True))
    values = np.asarray(given, dtype=float)
    return [tuple(pair) for pair in values] if values.ndim == 2 else values.tolist()
