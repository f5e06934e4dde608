import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridpeak.stats.separate_meters import Meter, present_year, whole_series

DAY = np.arange(1500)[:, None] + np.zeros(48)
HOST_MW = 20 + np.random.default_rng(0).normal(0, 0.5, DAY.shape)


def filed(mw, first=0, stop=None, is_generator=False):
    return Meter(np.where((first <= DAY) & ((stop or len(DAY)) > DAY), mw, np.nan), is_generator)


@given(st.integers(20, 600), st.integers(700, 1480), st.floats(3, 40), st.booleans(), st.booleans(), st.booleans())
def test_a_meter_goes_on_beyond_its_file_only_where_its_host_shows_it(first, stop, mw, is_generator, early, late):
    is_connected = (early | (first <= DAY)) & (late | (stop > DAY))
    host = HOST_MW + (-1 if is_generator else 1) * mw * is_connected
    series = whole_series(filed(mw, first, stop, is_generator), [], host)
    assert (series.is_connected == is_connected).all()
    assert np.allclose(series.power_mw[is_connected], mw)
    assert (series.present_mw is not None) == late


def test_a_replaced_meter_counts_once():
    old, new = filed(15, stop=800), filed(15, first=800)
    connected = [whole_series(one, [other], HOST_MW + 15).is_connected for one, other in ((old, new), (new, old))]
    assert (connected[0] ^ connected[1]).all()


def test_an_erratic_generator_is_unknown_beyond_a_long_file():
    wind = np.repeat(np.random.default_rng(1).uniform(0, 20, len(DAY))[:, None], 48, axis=1)
    series = whole_series(filed(wind, stop=1200, is_generator=True), [], HOST_MW - wind)
    assert series.is_connected.all() and np.isnan(series.power_mw[1200:]).all()


@given(st.integers(1180, 1460), st.sampled_from([0, 0.3, 2, 6]))
def test_the_present_year_is_all_at_the_level_since_a_change(changed_on, factor):
    by_day = np.where(np.arange(48) < 24, 2, 10)
    year = present_year(filed(by_day * np.where(changed_on > DAY, 1, factor)))
    assert np.allclose(year, factor * by_day)


def test_a_seasonal_customer_keeps_its_season_and_a_short_shutdown_is_not_a_closure():
    mw = np.where(DAY % 364 < 200, 12, 1) * (DAY < 1490)
    assert present_year(filed(mw))[:-10] == pytest.approx(mw[-364:-10])
