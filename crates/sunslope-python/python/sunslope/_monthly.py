"""Harmon and Marks's mean daily radiation of each month."""

import os
from collections.abc import Mapping
from typing import Any, Unpack

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from sunslope import _keywords, _native
from sunslope._dem import Dem
from sunslope._signature import spelled_out
from sunslope._warn import warned
from sunslope._weather import as_days, as_frame, numbers, with_place

MONTHS = [
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
]
SOURCES = ["climate", "clouds", "weather", "cloud_cover"]
CLIMATE = ["tmax_c", "tmin_c", "prcp_mm"]


@spelled_out
def monthly(**keywords: Unpack[_keywords.Monthly]) -> pd.DataFrame:
    """The mean daily radiation of each month on one site, as SolarRad gave it.

    Give one of `climate`, `clouds`, `weather` and `cloud_cover`.

    Args:
        climate: Monthly `tmax_c`, `tmin_c`, `prcp_mm` and perhaps `tmean_c`, with a `month` column or index, or in
            twelve rows from January; or the path of a Climate.drv or a CSV.
        clouds: Twelve covers from 0 (clear) to 1; or the path of a Clouds.drv or a CSV.
        weather: Daily weather, as for `daily`, to average into a climate.
        cloud_cover: One cover for every month.
        latitude, elevation, slope, slope_percent, aspect: The site, which is level by default.
        locat, site: A Locat.drv and the name of a site in it, in place of those.
        month, day: Only this month, by name or number, or this day of the year.
        direct_tilt: "published" overstates slopes that are shaded for part of the day; "energy-conserving" does
            not. The default is the first, with a warning.
        unit: "langley" (the default), "mj", "wh", "kwh" or "mol" of PAR, for a day.

    Returns:
        A frame indexed by "Jan" to "Dec" and "Year", with `diffuse`, `direct` and `total` in cal/cm²/day, and the
        sun's angles in degrees.

    Raises:
        OSError: If a file cannot be read.
        ValueError: If a value is out of range, or keywords do not go together.
    """
    settled = _settle(keywords, place_from_weather=keywords.get("locat") is None)
    return pd.DataFrame(warned(_native.monthly_site(settled)), copy=False).set_index("month")


@spelled_out
def monthly_grid(dem: ArrayLike, **keywords: Unpack[_keywords.MonthlyGrid]) -> xr.Dataset:
    """The mean daily radiation of each month on every cell, as SolarImg gave it: at one latitude, with no shadows.

    Args:
        dem: As for `area`. A chunked one is loaded whole.
        slope_grid, aspect_grid: In place of the DEM's own. Aspects are degrees from north, and -1 is level.
        aspect_north: "grid" (the default) for the top of the map, as a GIS writes aspects, or "true".
        slope_unit: Of `slope_grid`: "percent" (the default) or "degrees".

    The clouds, `month`, `day`, `direct_tilt` and `unit` are as for `monthly`.

    Returns:
        `total`, `direct` and `diffuse` in cal/cm²/day along `month`, or in two dimensions for one month.

    Raises:
        ValueError: As `monthly` and `area`.
    """
    settled = _settle(keywords, place_from_weather=False)
    ground = Dem(dem, settled)
    surfaces = [layer.read() for layer in ground.surface_layers(settled).values()]
    result = warned(_native.monthly_maps(ground.grid, ground.elevations.read(), surfaces or None, settled))
    maps, spectrum = dict(result["maps"]), "PAR" if result["unit"].startswith("mol") else "radiation"
    described = {name: {"long_name": f"{name} {spectrum}", "units": result["unit"]} for name in maps}
    months = xr.Coordinates({"month": np.array(result["labels"], dtype=object)})
    return ground.dataset(maps, described, months, {"latitude": result["latitude"]})


def _settle(keywords: Mapping[str, Any], place_from_weather: bool) -> dict[str, Any]:
    """The keywords as the native module takes them."""
    sources = [name for name in SOURCES if keywords.get(name) is not None]
    if len(sources) != 1:
        raise ValueError("give one of `climate`, `clouds`, `weather` and `cloud_cover`")
    source, settled = sources[0], dict(keywords)
    value = settled.pop(source)
    if keywords.get("month") is not None:
        settled["month"] = _month_number(keywords["month"])

    if source == "weather":
        weather = as_frame(value, settled)
        settled = with_place(settled, weather) if place_from_weather else settled
        settled[source] = as_days(weather)
    elif source != "cloud_cover" and isinstance(value, str | os.PathLike):
        settled[f"{source}_file"] = value
    elif source == "climate":
        settled[source] = _climate_rows(pd.DataFrame(value))
    else:
        covers = np.asarray([value] * 12 if source == "cloud_cover" else value, dtype=float)
        if covers.shape != (12,) or np.isnan(covers).all():
            raise ValueError("`cloud_cover` is one number from 0 to 1, and `clouds` is twelve, from January")
        settled["clouds"] = covers.tolist()
    return settled


def _month_number(month: object) -> int:
    text = str(month).strip().lower().removesuffix(".0")
    for number, name in enumerate(MONTHS, start=1):
        if text in (name, name[:3], str(number), f"{number:02}"):
            return number
    raise ValueError(f"a month is Jan to Dec, or 1 to 12, not {month!r}")


def _climate_rows(climate: pd.DataFrame) -> list[tuple[int, list[float]]]:
    if not set(CLIMATE) <= set(climate.columns):
        raise ValueError(f"`climate` needs the columns {', '.join(CLIMATE)}, but has {list(climate.columns)}")
    unlabelled = "month" not in climate and climate.index.equals(pd.RangeIndex(len(climate)))
    if climate.empty or (unlabelled and len(climate) != 12):
        raise ValueError("`climate` needs a `month` column or index, or twelve rows from January")
    labels = range(1, 13) if unlabelled else climate.get("month", climate.index)
    months = [_month_number(label) for label in labels]
    if len(set(months)) < len(months):
        raise ValueError("`climate` has a month twice; give each month's mean once")
    climate = climate.reindex(columns=[*CLIMATE, "tmean_c"])
    rows = np.column_stack([numbers(climate, name) for name in climate.columns]).tolist()
    return list(zip(months, rows, strict=True))
