"""Hours, the clear sky and the stepper, against the command and against whole records."""

import numpy as np
import pandas as pd
import pytest
from support import assert_same_maps, command, hill, hill_path

import sunslope

OPEN = {"open_station": 500}
DAY = {"date": ["2021-03-20"], "rs_mj": [14.0]}


def hourly_weather():
    starts = pd.date_range("2021-03-20", periods=48, freq="h", tz="UTC", name="time_utc")
    level = sunslope.landscape(
        hill(), {"date": ["2021-03-19", "2021-03-20", "2021-03-21", "2021-03-22"], "rs_mj": [14, 14, 9, 9]},
        by="hour", orientation="flat", max_distance=1, **OPEN,
    )["global"][:, 0, 0].to_series()  # fmt: skip
    return pd.DataFrame({"ghi": level[starts.tz_localize(None)].to_numpy(float).round(1)}, index=starts)


@pytest.mark.parametrize("keywords", [{"atmosphere": "clear"}, {"turbidity": 4, "sky": "uniform"}, {"sky": "perez"}])
def test_other_atmospheres_are_the_commands(tmp_path, keywords):
    command("area", hill_path("utm"), day=80, out=tmp_path / "maps", **keywords)
    assert_same_maps(sunslope.area(hill(), day=80, **keywords), tmp_path / "maps")


@pytest.mark.parametrize("by", ["hour", "day"])
def test_hourly_weather_is_mapped_as_by_the_command(tmp_path, by):
    weather, path = hourly_weather(), tmp_path / "hours.csv"
    weather.to_csv(path, date_format="%Y-%m-%dT%H:%MZ")
    command("landscape", hill_path("utm"), path, by=by, out=tmp_path / "maps", **OPEN)
    for given in (weather, path):
        maps = sunslope.landscape(hill(), given, by=by, **OPEN)
        assert_same_maps(maps, tmp_path / "maps")
    if by == "hour":
        assert maps["time"][10] == np.datetime64("2021-03-20T10:00")
        assert maps["global"].attrs["units"] == "W/m2"


def test_a_stepper_gives_the_days_and_hours_of_a_whole_record():
    stepper = sunslope.Stepper(hill(), **OPEN)
    whole = {"sky": "perez", "albedo": 0.6, **OPEN}
    for name, ours in stepper.day("2021-03-20", 14.0, albedo=0.6).items():
        np.testing.assert_allclose(ours, sunslope.landscape(hill(), DAY, **whole)[name], rtol=1e-5, atol=1e-6)

    out = {"global": np.empty(hill().shape[1:], np.float32, order="F")}
    assert stepper.day("2021-03-20", 14.0, hours=(9, 10), albedo=np.full(hill().shape[1:], 0.6), out=out) is out
    np.testing.assert_allclose(out["global"], sunslope.landscape(hill(), DAY, by="hour", **whole)["global"][9], 1e-5)


def test_a_stepper_takes_measured_hours_and_tells_of_bad_ones():
    level = np.full((4, 4), 500.0)
    stepper = sunslope.Stepper(level, cell_size=30, latitude=46, longitude=9, **OPEN)
    got = stepper.step("2021-06-21T12:00+02:00", 700, dhi=200)
    np.testing.assert_allclose([got["global"][0, 0], got["diffuse"][0, 0]], [700, 200], rtol=1e-5)
    assert np.isnan(stepper.step("2021-06-21T11:00", np.nan)["global"]).all()
    with pytest.warns(sunslope.SunslopeWarning, match="more than the sun can give"):
        stepper.step("2021-06-21T23:00", 700)
    with pytest.raises(ValueError, match="float32"):
        stepper.step("2021-06-22T12:00", 700, out={"global": level})
    with pytest.raises(ValueError, match="albedo"):
        stepper.step("2021-06-22T12:00", 700, albedo=80)


def test_open_ground_sees_the_sun_from_six_to_eighteen_at_the_equinox():
    points = {"row": [1], "column": [1]}
    table = sunslope.points(np.zeros((4, 4)), points, cell_size=30, latitude=10, day="2026-03-20", sun_times=True)
    np.testing.assert_allclose(table[["sun_clears", "sun_leaves"]].iloc[0], [6, 18], atol=0.01)
