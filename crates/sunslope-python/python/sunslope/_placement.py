"""Where a DataArray's cells lie on the map.

The coordinates decide, because the transform that rioxarray stores goes stale when an array is sliced, coarsened
or flipped.
"""

from typing import Any

import numpy as np
import rioxarray  # noqa: F401 (it registers `.rio`)
import xarray as xr
from affine import Affine
from numpy.typing import NDArray
from rioxarray.exceptions import MissingSpatialDimensionError

# How far, in cells, a coordinate may lie from where a regular grid has it.
TOLERANCE = 0.01
USUAL_NAMES = [("y", "x"), ("lat", "lon"), ("northing", "easting")]


def rows_and_columns(array: xr.DataArray, name: str, bands: bool = False) -> xr.DataArray:
    """The array with y and x last, and with no other dimension unless it has `bands`."""
    spatial = _spatial_dimensions(array)
    others = [dimension for dimension in array.dims if dimension not in spatial]
    if not bands:
        array = array.squeeze([dimension for dimension in others if array.sizes[dimension] == 1], drop=True)
    if array.ndim != 2 + bands or array.size == 0:
        wanted = "bands, rows and columns" if bands else "one band of rows and columns"
        raise ValueError(f"{name} must have {wanted}, but has {dict(array.sizes)}")
    return array.transpose(..., *spatial)


def _spatial_dimensions(array: xr.DataArray) -> tuple[Any, ...]:
    try:
        return (array.rio.y_dim, array.rio.x_dim)
    except MissingSpatialDimensionError:
        return next((names for names in USUAL_NAMES if set(names) <= set(array.dims)), array.dims[-2:])


def transform_of(array: xr.DataArray, name: str) -> Affine | None:
    """The transform of an array from `rows_and_columns`, or None if it does not say."""
    y, x = array.dims[-2:]
    mapping = array.coords.get(array.rio.grid_mapping)
    text = None if mapping is None else mapping.attrs.get("GeoTransform")
    stored = None if text is None else Affine.from_gdal(*map(float, text.split()))
    if "xc" in array.coords and "yc" in array.coords and array["xc"].ndim == 2:
        # rioxarray's coordinates of a rotated grid.
        xs, ys = (array[axis].transpose(y, x) for axis in ("xc", "yc"))
        along, down = [xs[0].values, ys[0].values], [xs[:, 0].values, ys[:, 0].values]
    elif x in array.coords and y in array.coords:
        xs, ys = array[x], array[y]
        along, down = [xs.values, ys.values[:1].repeat(xs.size)], [xs.values[:1].repeat(ys.size), ys.values]
    else:
        return stored
    a, d = _step(np.array(along), None if stored is None else (stored.a, stored.d), name)
    b, e = _step(np.array(down), None if stored is None else (stored.b, stored.e), name)
    return Affine(a, b, float(along[0][0]) - (a + b) / 2, d, e, float(along[1][0]) - (d + e) / 2)


def _step(line: NDArray[Any], stored: tuple[float, float] | None, name: str) -> tuple[float, float]:
    """The step in x and y from cell to cell along a line of them."""
    count = line.shape[1]
    if count == 1:
        if stored is None:
            raise ValueError(f"{name} is one cell wide and has no transform; give it one with `rio.write_transform`")
        return stored
    exact = line.astype(np.float64)
    step = (exact[:, -1] - exact[:, 0]) / (count - 1)
    miss = np.abs(exact - exact[:, :1] - np.outer(step, np.arange(count))).max()
    # Coordinates are often float32, or rounded to a few decimals.
    if not miss <= TOLERANCE * np.hypot(*step) + 2 * np.spacing(np.abs(line).max()):
        raise ValueError(f"{name}'s coordinates are not evenly spaced; resample it to a regular grid")
    if stored is not None and np.allclose(step, stored, rtol=1e-9, atol=0):
        return stored
    return float(step[0]), float(step[1])
