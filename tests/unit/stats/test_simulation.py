import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import kstest, norm

from gridpeak.stats.simulation import generator_for, poe_levels, simulate_maxima

EXPECTED_MW = 50 + np.random.default_rng(2).gumbel(0, 4, (30, 151))
EXPECTED_MW[::4, -1] = np.nan  # seasons differ in length


def simulated(expected_mw, sd, draws):
    return simulate_maxima(expected_mw[None], np.array([sd]), draws, generator_for(0, "A"))[0]


def exact_cdf(levels, sd):
    """The mean over weather years of a product of normal CDFs."""
    return np.array([np.nanprod(norm.cdf(level, EXPECTED_MW, sd), axis=1).mean() for level in levels])


@pytest.mark.parametrize("sd", [0.3, 3, 30])
def test_the_simulation_agrees_with_the_exact_distribution(sd):
    maxima = simulated(EXPECTED_MW, sd, 500)
    grid = np.linspace(maxima.min(), maxima.max(), 1500)
    assert len(maxima) == 15_000
    assert exact_cdf(poe_levels(maxima, [10, 50, 90]), sd) == pytest.approx([0.9, 0.5, 0.1], abs=0.01)
    assert kstest(maxima, lambda levels: np.interp(levels, grid, exact_cdf(grid, sd))).pvalue > 0.01


def test_with_no_error_each_year_gives_its_own_peak():
    maxima = simulated(EXPECTED_MW, 0, 1)
    assert maxima == pytest.approx(np.nanmax(EXPECTED_MW, axis=1))


def test_draws_depend_on_the_seed_and_the_names_alone():
    first, again, *others = (generator_for(*key).random() for key in [(0, "A"), (0, "A"), (1, "A"), (0, "B")])
    assert first == again
    assert first not in others


@given(shift=st.floats(-200, 200), scale=st.floats(0.01, 100))
def test_poes_are_ordered_and_follow_the_units(shift, scale):
    base = poe_levels(simulated(EXPECTED_MW, 2, 10), [10, 50, 90])
    moved = poe_levels(simulated(EXPECTED_MW * scale + shift, 2 * scale, 10), [10, 50, 90])
    assert moved[0] > moved[1] > moved[2]
    assert (moved - shift) / scale == pytest.approx(base, abs=1e-4)
