import numpy as np
import pytest

from gridpeak.stats.exclusions import MIN_FIT_DAYS, find_mild_threshold, mild_days, unusual_days

RANDOM = np.random.default_rng(3)
YEARS = np.repeat(np.arange(2015, 2021), 100)
HIGH = 22 + RANDOM.gumbel(2, 3, 600)
LOW = HIGH / 2 + RANDOM.normal(4, 1.5, 600)
BASE = 30 + (YEARS - 2015) + RANDOM.normal(0, 0.6, 600)


@pytest.mark.parametrize(("response", "sign", "hinge_c"), [("cooling", 1, 26), ("heating", -1, 24)])
def test_the_planted_threshold_and_its_side_are_found(response, sign, hinge_c):
    demand = BASE + 1.2 * np.maximum(sign * (HIGH - hinge_c), 0)
    found = find_mild_threshold(YEARS, demand, HIGH, ("cooling", "heating"), 0.75)
    assert (found.response, found.max_temperature_c) == (response, pytest.approx(hinge_c, abs=1))


def test_outages_and_switching_are_unusual_but_a_heatwave_is_not():
    """The daily maximum is pinned on most days, as by off-peak hot water, and curves up steeply in heat."""
    heat = np.maximum(HIGH - 28, 0)
    demand = BASE + (1.2 * heat + 0.08 * heat**2) * RANDOM.normal(1, 0.15, 600)
    ordinary = np.flatnonzero(HIGH < 30)
    outages, switching = ordinary[[10, 200]], ordinary[300:310]
    demand[outages] -= 15
    demand[switching] += 12
    assert set(np.flatnonzero(unusual_days(YEARS, demand, HIGH - 28, LOW, 4))) == {*outages, *switching}


def test_a_wholly_mild_year_keeps_its_warmest_days():
    mild = mild_days(np.zeros(40, int), np.arange(-40.0, 0), np.ones(40, bool))
    assert list(np.flatnonzero(~mild)) == list(range(40 - MIN_FIT_DAYS, 40))
