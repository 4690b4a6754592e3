import numpy as np
import pandas as pd
import pytest
from support import command_table

import sunslope

SITE = {"latitude": 41, "longitude": -96, "elevation": 300}
RIDGE = {"azimuth": [0, 90, 180, 270], "horizon": [5, 25, 10, 5]}


@pytest.mark.parametrize(
    "keywords",
    [
        {"slope": 40, "aspect": 100, "albedo": 0.3},
        {"slope": 90, "aspect": 0, "sky": "uniform", "split": "erbs", "step": 180, "unit": "wh", "utc_offset": -5},
    ],
)
def test_hours_are_the_commands(weather, weather_file, keywords):
    printed = command_table("hourly", weather_file, **SITE, **keywords)
    hours = sunslope.hourly(weather, **SITE, **keywords)
    assert (hours.index == pd.to_datetime(printed.pop("time"))).all()
    np.testing.assert_allclose(hours[printed.columns], printed, atol=0.0051)


def test_level_ground_gets_back_a_frame_of_hours_in_any_zone(weather):
    made = sunslope.hourly(weather[150:160], **SITE)
    measured = made[["global", "diffuse"]].set_axis(["ghi", "dhi"], axis="columns").tz_convert("America/Chicago")
    hours = sunslope.hourly(measured, **SITE)
    pd.testing.assert_frame_equal(hours, made, atol=0.06)
    assert hours.attrs["units"] == "W/m2"


def test_every_form_of_a_horizon_is_the_same(tmp_path):
    pd.DataFrame(RIDGE).to_csv(tmp_path / "ridge.csv", index=False)
    forms = [RIDGE, RIDGE["horizon"], pd.Series(RIDGE["horizon"], RIDGE["azimuth"]), pd.DataFrame(RIDGE).to_numpy()]
    of_file = sunslope.sun_times("2021-03-20", latitude=41, longitude=-96, horizon=tmp_path / "ridge.csv")
    for form in forms:
        assert sunslope.sun_times("2021-03-20", latitude=41, longitude=-96, horizon=form).equals(of_file)
    with pytest.raises(ValueError, match="`horizon`: the horizon's angle must be"):
        sunslope.sun_times("2021-03-20", latitude=41, longitude=-96, horizon=[1, np.nan, 3])


def test_the_equator_has_twelve_hours_of_sun_and_polar_night_none():
    equator = sunslope.sun_times(("2021-03-20", "2021-03-22"), latitude=0, longitude=0)
    np.testing.assert_allclose(equator["hours"], [12] * 3, atol=0.01)
    night = sunslope.sun_times("2021-12-21", latitude=80, longitude=0).iloc[0]
    assert pd.isna(night["sunrise"])
    assert night["hours"] == 0


@pytest.mark.parametrize("model", ["best", "bristow-campbell", "thornton-running", "hargreaves"])
def test_a_stepper_gives_the_past_only_values(weather, model):
    place = {"latitude": 41, "elevation": 300, "model": model}
    stepper = sunslope.DailyStepper(**place)
    stepped = [stepper.step(day.Index, day.tmax_c, day.tmin_c, day.prcp_mm).rs_mj for day in weather.itertuples()]
    assert stepped == sunslope.daily(weather, past_only=True, **place)["rs_mj"].tolist()


def test_a_stepper_goes_round_refuses_a_repeat_and_warns_once():
    stepper = sunslope.DailyStepper(latitude=41, elevation=300)
    with pytest.warns(sunslope.SunslopeWarning, match="no precipitation") as heard:
        days = [stepper.step(date, 20.0, 8.0) for date in [*pd.date_range("2001-01-01", "2001-12-31")] * 2]
    assert len(heard) == 1
    assert all(day.lower_mj < day.rs_mj < day.upper_mj for day in days)
    assert np.isnan(stepper.step("2002-01-01", None, 8.0).rs_mj)
    with pytest.raises(ValueError, match="each once"):
        stepper.step("2002-01-01", 20.0, 8.0)
