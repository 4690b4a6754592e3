"""A run over terrain as plain data, which any process can compute for any window of the DEM."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from sunslope import _keywords, _native
from sunslope._calibration import with_calibration
from sunslope._cells import Bounds, Cells, Encoding, Layer
from sunslope._dem import Dem, Placement
from sunslope._warn import warned
from sunslope._weather import as_days, as_frame, with_place

# What saved horizons record of their search.
SEARCH = ["preset", "directions", "max_distance"]


@dataclass(frozen=True)
class Work:
    """`keywords` hold no grid. With `days` the light is a station's, which stands at a cell or else in the open."""

    placement: Placement
    keywords: dict[str, Any]
    days: dict[str, Any] | None
    station: tuple[int, int] | None
    # The latitude and elevation that the weather gives for itself.
    stated: dict[str, Any]

    @property
    def station_core(self) -> Bounds | None:
        return None if self.station is None else cell_core(self.station)

    def terrain(self, core: Bounds, metres: Cells, layers: Mapping[str, Cells]) -> _native.Terrain:
        terrain = _native.Terrain(self.placement.grid(self.keywords), core, metres, dict(layers), self.keywords)
        return warned((terrain, terrain.warnings()))

    def light(self, around_station: Cells | None) -> tuple[_native.Light, list[str]]:
        """`around_station` is the station's cell with its halo. Without it the intervals are right, but no more."""
        if self.days is None:
            return _native.Light.of_sky(self.keywords)
        if self.station is not None and around_station is not None:
            viewshed = self.station_viewshed(self.terrain(cell_core(self.station), around_station, {}))
        else:
            viewshed = self.station_viewshed(None)
        return _native.Light.of_station(self.days, self.stated, viewshed, self.keywords)

    def station_viewshed(self, terrain: _native.Terrain | None) -> _native.Viewshed:
        """Without the `terrain` that holds it, the station stands in the open."""
        if self.station is not None and terrain is not None:
            return terrain.station_viewshed(self.station, self.keywords)
        grid = self.placement.grid(self.keywords)
        return grid.open_viewshed(self.station, self.stated.get("elevation") or 0, self.keywords)


class Run:
    """A call's DEM, layers and work, checked as far as they can be without reading a cell."""

    def __init__(
        self, dem: Any, keywords: Mapping[str, Any], weather: _keywords.Weather | None = None, has_station: bool = False
    ) -> None:
        settled = with_calibration({name: value for name, value in keywords.items() if value is not None})
        horizons = settled.pop("horizons", None)
        if horizons is not None:
            settled |= _search_of(horizons, settled)
        self.dem = Dem(dem, settled)
        if self.dem.is_chunked and "max_distance" not in settled:
            raise ValueError(
                "a chunked DEM needs `max_distance`, in metres, which sets the halo of terrain that each chunk reads; "
                "pass it, or load the DEM whole with `.compute()`"
            )
        self.layers = self._take_layers(settled)
        if horizons is not None:
            self.layers["horizons"] = self.dem.layer(horizons, "horizons", bands=True)
        if "cloud_map" in settled:
            settled["cloud_map"] = _sky_image(settled["cloud_map"])
        if weather is None:
            self.work = Work(self.dem.placement, settled, None, self._station(settled) if has_station else None, {})
        else:
            latitude, longitude = self.dem.grid.centre()
            frame = as_frame(weather, {**settled, "latitude": latitude, "longitude": longitude})
            self.work = Work(
                self.dem.placement,
                settled,
                as_days(frame, needs_steps=True),
                self._station(settled),
                with_place({}, frame),
            )

    def terrain(self, core: Bounds) -> _native.Terrain:
        layers = {name: layer.read(core) for name, layer in self.layers.items()}
        return self.work.terrain(core, self._around(core), layers)

    def light(self, read_dem: bool = True) -> _native.Light:
        core = self.work.station_core
        return warned(self.work.light(self._around(core) if core and read_dem else None))

    def _around(self, core: Bounds) -> Cells:
        return self.dem.elevations.read(self.dem.grid.with_halo(core))

    def _take_layers(self, keywords: dict[str, Any]) -> dict[str, Layer]:
        layers = self.dem.surface_layers(keywords)
        if layers and "orientation" in keywords:
            raise ValueError("`orientation` and `slope_grid` do not go together; give one")
        for name in ("mask", "albedo"):
            if name in keywords and (name == "mask" or not np.isscalar(keywords[name])):
                layers[name] = self.dem.layer(keywords[name], name)
        for name in layers:
            del keywords[name]
        if "albedo" in layers:
            keywords["albedo"] = _native.USUAL_ALBEDO
        return layers

    def _station(self, keywords: Mapping[str, Any]) -> tuple[int, int] | None:
        if ("station" in keywords) == ("open_station" in keywords):
            raise ValueError("give either `station`, as (x, y), or `open_station`, the elevation of one off the DEM")
        if "station" not in keywords:
            return None
        position = np.asarray(keywords["station"])
        if position.shape != (2,) or position.dtype.kind not in "iuf":
            raise ValueError(f"`station` must be two numbers, (x, y), not {keywords['station']!r}")
        return warned(self.dem.grid.cells_at([position.tolist()], bool(keywords.get("lonlat")), "`station`"))[0]


def cell_core(cell: tuple[int, int]) -> Bounds:
    return (cell[0], cell[0] + 1), (cell[1], cell[1] + 1)


def _search_of(horizons: Any, keywords: Mapping[str, Any]) -> dict[str, Any]:
    angles = horizons.get("horizon") if isinstance(horizons, xr.Dataset) else horizons
    if not isinstance(angles, xr.DataArray) or "preset" not in angles.attrs:
        raise ValueError("`horizons` must be a result of `horizon`, with its attributes")
    search = {name: angles.attrs[name] for name in SEARCH if name in angles.attrs}
    if not np.array_equal(angles.coords.get("azimuth", []), azimuths(search["directions"])):
        raise ValueError("`horizons` must have every azimuth that `horizon` gave it, in order")
    for name in SEARCH:
        if name in keywords and keywords[name] != search.get(name):
            raise ValueError(f"`horizons` were found with {name}={search.get(name)!r}; leave out `{name}`")
    return search


def azimuths(directions: int) -> NDArray[np.float64]:
    return np.linspace(0, 360, directions, endpoint=False, dtype=np.float64)


def _sky_image(given: Any) -> Cells:
    return (
        _native.read_sky_image(given) if isinstance(given, str | os.PathLike) else Encoding().decode(np.asarray(given))
    )
