import numpy as np
import pandas as pd
import pytest
from pvlib.location import Location

from gridpeak.settings import RooftopPv
from gridpeak.stats.pv_output import Site, modelled_output
from gridpeak.stats.pv_profile import smooth_profile

ADELAIDE = (-34.93, 138.6)
NO_SAMPLE = pd.Series([], pd.DatetimeIndex([]))
NO_IRRADIANCE = pd.DataFrame({"observed_at": [], "ghi_w_m2": []})


def output(exposures, observations=NO_IRRADIANCE, sample=NO_SAMPLE, site=(*ADELAIDE, 600), first_day="2020-01-10"):
    days = pd.DataFrame({"day": pd.date_range(first_day, periods=len(exposures)), "solar_exposure_mj_m2": exposures})
    days = days.assign(max_temperature_c=28, min_temperature_c=16)
    return modelled_output(days, observations, sample, Site(*site), RooftopPv()).set_index("interval_end")


@pytest.mark.parametrize(
    "site", [(*ADELAIDE, 600), (32.0, -102.1, -360), (28.6, 77.2, 330), (-13.8, -171.8, 780), (60.2, 24.9, 120)]
)
def test_output_follows_the_sun_of_its_own_place_and_clock(site):
    trace = output([18], site=site, first_day="2020-04-10")["output_per_unit"]
    middles = (trace.index - pd.Timedelta(minutes=15 + site[2])).tz_localize("UTC")
    elevation = Location(*site[:2]).get_solarposition(middles)["elevation"].to_numpy()
    assert (trace[elevation < -1] == 0).all()
    assert (trace[elevation > 2] > 0).all()
    assert trace.argmax() == elevation.argmax()


def test_panels_face_the_equator_in_both_hemispheres():
    """In midwinter, panels that faced the pole would make less than flat ones, not more."""
    south, north = (
        output([11], site=(latitude, 0, 0), first_day=day)["output_per_unit"].sum() / 2
        for latitude, day in ((-35, "2020-06-21"), (35, "2020-12-21"))
    )
    assert north == pytest.approx(south, rel=0.04)
    assert north > RooftopPv().efficiency * 11 / 3.6


def test_a_days_energy_is_its_exposure_less_ordinary_losses():
    """25 MJ/m² is 6.9 hours of full sun; rooftop systems deliver 70 to 85% of that."""
    assert 0.70 < output([25])["output_per_unit"].sum() / 2 / (25 / 3.6) < 0.85


def test_measured_irradiance_comes_before_exposure_and_a_gap_is_flagged():
    dark = pd.DataFrame({"observed_at": pd.date_range("2020-01-10 06:30", periods=14, freq="h"), "ghi_w_m2": 0.0})
    noon = output([30, 30, np.nan], dark).at_time("13:00")
    assert list(noon["source"]) == ["irradiance", "solar_exposure", "typical"]
    assert noon["output_per_unit"].iloc[0] == 0


def test_the_spline_recovers_a_clear_day_from_cloudy_ones():
    half_hours = np.tile(np.arange(48), 25)
    clear = 0.7 * np.clip(np.sin((np.arange(48) - 12) / 28 * np.pi), 0, None) * (np.arange(48) < 40)
    seen = clear[half_hours] * np.random.default_rng(4).normal(1, 0.1, len(half_hours))
    profile = smooth_profile(half_hours, seen)
    assert profile == pytest.approx(clear, abs=0.02)
    assert not profile[clear == 0].any()


def test_a_sample_of_systems_trains_the_output_which_is_then_derated():
    """The sample gives 0.9 per 1,000 W/m² of global irradiance, less 0.2 per 1,000 of diffuse."""
    middles = pd.date_range("2020-01-10 00:15", periods=90 * 48, freq="30min")
    clear = Location(*ADELAIDE).get_clearsky(middles.tz_localize("Etc/GMT-10"), model="haurwitz")["ghi"].to_numpy()
    ghi, diffuse_share = clear * np.random.default_rng(1).uniform(0.3, 1, len(clear)), np.linspace(0.1, 0.9, 7)
    dhi = ghi * np.resize(diffuse_share, len(ghi))
    seen = pd.DataFrame({"observed_at": middles, "ghi_w_m2": ghi, "dni_w_m2": ghi - dhi, "dhi_w_m2": dhi})
    true = pd.Series((0.9 * ghi - 0.2 * dhi) / 1000, middles + pd.Timedelta(minutes=15))
    trace = output([np.nan] * 90, seen, true[: 60 * 48])["output_per_unit"]
    assert list(trace[60 * 48 :].at_time("13:00")) == pytest.approx(
        list(0.85 * true[60 * 48 :].at_time("13:00")), abs=0.01
    )
