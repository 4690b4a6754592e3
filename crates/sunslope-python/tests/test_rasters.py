"""A DataArray gives the same result however it was opened or rearranged."""

import numpy as np
import pytest
import rioxarray
import xarray as xr
from affine import Affine
from support import FIXTURES, assert_same_maps, command, hill

import sunslope


def sunlight(dem, **keywords):
    return sunslope.area(dem, day=80, directions=8, outputs="global", **keywords)["global"]


@pytest.mark.parametrize(
    "rearrange",
    [
        lambda dem: dem.squeeze(),
        lambda dem: dem.transpose("x", "band", "y"),
        lambda dem: dem.sortby("y"),
        lambda dem: dem[:, ::-1, ::-1].T,
        lambda dem: dem.to_dataset(name="elevation"),
        lambda dem: (dem + 0).drop_attrs(deep=False),
    ],
)
def test_order_changes_nothing(rearrange):
    dem = hill("albers")[:, 10:, :80]
    expected = sunlight(dem)
    xr.testing.assert_allclose(sunlight(rearrange(dem)).reindex_like(expected), expected, rtol=1e-3)


def test_lon_and_lat_with_no_system_are_degrees():
    dem = hill("degrees")
    bare = xr.DataArray(dem.values[0].T, {"lon": dem["x"].values, "lat": dem["y"].values})
    with pytest.warns(sunslope.SunslopeWarning, match="plainly degrees"):
        np.testing.assert_allclose(sunlight(bare), sunlight(dem), rtol=1e-5)


@pytest.mark.parametrize(
    ("name", "shrink", "cells"),
    [
        ("utm", lambda dem: dem[:, 20:, 30:], Affine.translation(30, 20)),
        ("utm", lambda dem: dem[:, 40:41], Affine.translation(0, 40)),
        ("utm", lambda dem: dem.coarsen(x=2, y=3, boundary="trim").mean(), Affine.scale(2, 3)),
        ("rotated", lambda dem: dem[:, 21::2, 30:], Affine(1, 0, 30, 0, 2, 20.5)),
    ],
)
def test_a_stale_transform_is_not_believed(name, shrink, cells, tmp_path):
    dem = shrink(hill(name))
    fresh = xr.DataArray(dem.values[0], dims=("y", "x")).rio.write_crs(dem.rio.crs)
    fresh = fresh.rio.write_transform(hill(name).rio.transform() @ cells)
    fresh.rio.to_raster(tmp_path / "dem.tif", recalc_transform=False)
    command("area", tmp_path / "dem.tif", day=80, out=tmp_path)
    assert_same_maps(sunslope.area(dem, day=80), tmp_path)


@pytest.mark.parametrize("options", [{}, {"masked": True}, {"mask_and_scale": True}, {"parse_coordinates": False}])
@pytest.mark.parametrize("name", ["ramp_plain", "ramp_scaled", "heights_in_feet"])
def test_voids_scales_and_units_are_read_as_the_command_does(name, options, tmp_path):
    path = FIXTURES / "rasters" / f"{name}.tif"
    command("area", path, day=80, out=tmp_path)
    assert_same_maps(sunslope.area(rioxarray.open_rasterio(path, **options), day=80), tmp_path)


def test_only_voids_are_void():
    dem = hill().squeeze().load()
    voids = dem > 650
    expected = sunlight(dem.where(~voids))
    np.testing.assert_array_equal(expected.isnull(), voids)
    declared = dem.where(~voids, -1)
    np.testing.assert_array_equal(sunlight(declared.assign_attrs(_FillValue=-1)), expected)
    np.testing.assert_array_equal(
        sunlight(declared.drop_attrs(deep=False).rio.write_nodata(-1, encoded=True)), expected
    )
    assert declared.min() == -1
    with pytest.warns(sunslope.SunslopeWarning, match="cells of -32767"):
        np.testing.assert_array_equal(sunlight(dem.where(~voids, -32767)), expected)
    masked = sunlight(np.ma.masked_array(dem.values, voids), cell_size=30, latitude=60)
    np.testing.assert_array_equal(masked.isnull(), voids)


def test_feet_are_announced_and_can_be_overridden():
    with pytest.warns(sunslope.SunslopeWarning, match="in feet, as x and y are"):
        assumed = sunlight(hill("us_feet"))
    xr.testing.assert_allclose(sunlight(hill("us_feet") * 1200 / 3937, z_unit="m"), assumed, rtol=1e-4)


def test_a_layer_is_matched_to_the_dem_by_its_coordinates():
    dem = hill()
    mask = (dem > 300) & (dem["y"] > dem["y"][45])
    xr.testing.assert_equal(sunlight(dem, mask=mask.sortby("y").T), sunlight(dem).where(mask[0].drop_vars("band")))
    for other in (mask.assign_coords(x=mask["x"] + 30), mask.rio.write_crs(32607)):
        with pytest.raises(ValueError, match="`mask` is not on the DEM's grid"):
            sunlight(dem, mask=other)


def test_a_mask_made_from_a_packed_dem_is_not_unpacked():
    dem = hill().assign_attrs(add_offset=100)
    mask = (dem > 300).assign_attrs(dem.attrs)
    np.testing.assert_array_equal(sunlight(dem, mask=mask).notnull(), mask[0])


def test_even_layers_are_constants():
    ones = np.ones((101, 101))
    grids = sunlight(hill(), slope_grid=25 * ones, aspect_grid=100 * ones, aspect_north="true", albedo=0.5 * ones)
    xr.testing.assert_allclose(grids, sunlight(hill(), slope=25, aspect=100, albedo=0.5))


def test_uneven_coordinates_and_extra_bands_are_refused():
    with pytest.raises(ValueError, match="not evenly spaced"):
        sunlight(hill().isel(x=[0, 1, 5]))
    with pytest.raises(ValueError, match="one band"):
        sunlight(xr.concat([hill(), hill()], "band"))
