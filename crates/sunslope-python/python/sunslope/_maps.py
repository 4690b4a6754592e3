"""Maps over terrain: the Solar Analyst's, horizons, and a station's weather."""

from collections.abc import Mapping
from typing import Any, Unpack

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from sunslope import _keywords, _native
from sunslope._signature import spelled_out
from sunslope._work import SEARCH, Run, azimuths


@spelled_out
def area(dem: ArrayLike, **keywords: Unpack[_keywords.Area]) -> xr.Dataset:
    """Maps the radiation of a period over terrain, with the Solar Analyst of Fu and Rich.

    Args:
        dem: A georeferenced DataArray, as rioxarray opens it. A chunked one gives a lazy result, and needs
            `max_distance`. A plain array, with its first row in the north, needs `cell_size` (m) and `latitude`.
        day, days, special_days, monthly: A day of the year or a date; a first and a last; the solstices and the
            equinox; the twelve months. With none, the whole year.
        hours: A start and an end in solar time, or on the clock of `utc_offset`. One hour is an instant, in W/m².
        each_interval: A map for each `hour_interval` (0.5) of one day, or each `day_interval` (14) of more.
        atmosphere: "clear" for a real cloudless sky, with Linke's `turbidity` if you know it. The default,
            "solar-analyst", is ArcGIS's, and gives less light than most places get in all weathers.
        transmittivity, diffuse_proportion: Of the latter: one value or twelve; 0.5 and 0.3 by default.
        sky: "uniform", "overcast", or "perez", which is the closest to measurements and the default if clear.
        max_distance: How far to look for the horizon, in metres. By default to the DEM's edge.
        directions: How many horizon directions; 32 by default.
        preset: "physical" (the default), or "classic" for the paper and ArcGIS.
        mask: Only cells where it is neither 0 nor no data are computed. All terrain still casts shade.
        slope_grid, aspect_grid: In degrees, in place of the DEM's own. Aspects count from the top of the map, as a GIS
            writes them, unless `aspect_north` is "true".
        albedo: A number or a grid, which adds reflected light.
        horizons: A result of `horizon` for this DEM, to skip the search.
        outputs: Any of "global", "direct", "diffuse", "reflected", "duration" and "skyview".
        unit: "wh" (the default), "mj", "kwh", "langley", or "mol" for the photons of PAR.
        threads: One for each core by default, or one for each chunk.

    Returns:
        `global`, `direct` and `diffuse` in Wh/m² and `duration` in hours, as float32 on the DEM's grid, with NaN
        for no data. They run along `interval` if there is more than one.

    Raises:
        ValueError: If a value is out of range, keywords do not go together, or the DEM cannot be placed.
    """
    outputs, settled = _settle_outputs(keywords, of_weather=False)
    run = Run(dem, settled)
    light = run.light()
    return _radiation(run, light, outputs, _intervals(light, "interval"))


@spelled_out
def landscape(dem: ArrayLike, weather: _keywords.Weather, **keywords: Unpack[_keywords.Landscape]) -> xr.Dataset:
    """Spreads a station's radiation, measured or else estimated, over the terrain around it.

    Args:
        dem: As for `area`, as are the keywords of terrain and surface.
        weather: As for `daily`, as are the keywords of its models; or steps shorter than a day, as a file or as a
            frame of `ghi` (and `dhi`, `dni`) in W/m² whose `time_utc` is the start of each.
        station: Its (x, y) on the DEM, or with `lonlat` its longitude and latitude.
        open_station: For a station off the DEM: the elevation in metres at which it stands in the open.
        by: A map for each "hour", "day" (the default), "month" or "year".
        sky: "perez" is the best, and the default but for daily weather by day, month or year, which is "uniform".
        utc_offset: The clock at whose midnight days begin. By default, the hour nearest to solar midnight.
        dates: Only from this first date to this last.
        max_missing: The share of its days that a month or a year may lack; the rest are scaled up.
        par: Photosynthetically active radiation, in place of shortwave.
        unit: "mj" (the default), or another as for `area`.

    Returns:
        `global`, `direct` and `diffuse` in MJ/m², or by hour in W/m². They run along `time`, each interval's first
        day or each hour's start in UTC, if there is more than one.

    Raises:
        ValueError: As `area` and `daily`, or if the station is off the DEM or on a void.
    """
    outputs, settled = _settle_outputs(keywords, of_weather=True)
    run = Run(dem, settled, weather)
    light = run.light(read_dem=not run.dem.is_chunked)
    return _radiation(run, light, outputs, _intervals(light, "time"))


@spelled_out
def horizon(dem: ArrayLike, **keywords: Unpack[_keywords.Horizon]) -> xr.Dataset:
    """Maps the angle of the horizon in each direction. The arguments are as for `area`.

    Returns:
        `horizon` in degrees, at least 0, along `azimuth`, which runs clockwise from north.

    Raises:
        ValueError: As `area`.
    """
    run = Run(dem, keywords)
    preset, directions = _native.check_terrain(run.work.keywords)
    maps = _compute(run, None, {"horizon": directions})
    search = {name: value for name, value in _parameters(run).items() if name in SEARCH}
    described = {"long_name": "horizon angle", "units": "degrees", **search, "preset": preset, "directions": directions}
    bands = xr.Coordinates({"azimuth": ("azimuth", azimuths(directions), {"units": "degrees"})})
    return run.dem.dataset(maps, {"horizon": described}, bands, _parameters(run))


def _settle_outputs(keywords: Mapping[str, Any], of_weather: bool) -> tuple[list[str], dict[str, Any]]:
    """The maps to make, and the keywords with any albedo that those imply."""
    settled = dict(keywords)
    chosen, has_albedo = settled.pop("outputs", None), keywords.get("albedo") is not None
    names = None if chosen is None else list(dict.fromkeys(map(str, [chosen] if isinstance(chosen, str) else chosen)))
    outputs, implied = _native.settle_outputs(names, of_weather, has_albedo)
    return outputs, settled if has_albedo else {**settled, "albedo": implied}


def _radiation(run: Run, light: _native.Light, outputs: list[str], intervals: xr.Coordinates) -> xr.Dataset:
    (count,) = intervals.sizes.values()
    maps = _compute(run, light, {name: 1 if name == "skyview" else count for name in outputs})
    spectrum = "PAR" if light.is_par else "radiation"
    described = {name: {"long_name": f"{name} {spectrum}", "units": light.unit} for name in outputs}
    described["skyview"] = {"long_name": "sky view factor", "units": "1"}
    described["duration"] = (
        {"long_name": "share of the solar disc in view", "units": "1"}
        if light.is_instant
        else {"long_name": "duration of direct sun", "units": "h"}
    )
    return run.dem.dataset(maps, described, intervals, _parameters(run))


def _compute(run: Run, light: _native.Light | None, bands: dict[str, int]) -> Mapping[str, Any]:
    if not run.dem.is_chunked:
        maps = run.terrain(run.dem.whole).maps(light, list(bands), run.work.keywords)
        return dict(zip(bands, maps, strict=True))
    # Dask is an extra.
    from sunslope._chunks import lazy_maps

    return lazy_maps(run, bands)


def _intervals(light: _native.Light, dimension: str) -> xr.Coordinates:
    labels, firsts, lasts, hours = zip(*light.intervals(), strict=True)
    coordinates: dict[str, Any] = {
        "time" if dimension == "time" else "first_day": np.array(firsts, dtype="datetime64[s]"),
        "last_day": np.array(lasts, dtype="datetime64[s]"),
        "interval": np.array(labels, dtype=object),
    }
    if starts := light.hour_starts() if dimension == "time" else None:
        coordinates["time"] = np.array(starts, dtype="datetime64[s]")
    if dimension != "time":
        coordinates["start_hour"], coordinates["end_hour"] = np.array(hours).T
    return xr.Coordinates({name: (dimension, values) for name, values in coordinates.items()})


def _parameters(run: Run) -> dict[str, str | float]:
    """The keywords that were given, as attributes that GeoTIFF, netCDF and Zarr can all hold."""
    given = {**run.work.keywords, **dict.fromkeys(run.layers, "grid")}
    given |= {name: "given" for name in ("cloud_map", "calibration") if name in given}
    given.pop("threads", None)
    plain = {name: value.item() if isinstance(value, np.number) else value for name, value in given.items()}
    return {
        name: value if type(value) in (int, float) else ",".join(map(str, np.ravel(value)))
        for name, value in plain.items()
    }
