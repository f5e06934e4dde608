import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridpeak.stats.calibrated.sensitivity import peak_changes, share_moved
from gridpeak.stats.calibrated.traces import Family, add_up, candidates, matching_days, most_typical, reactive_mvar


def summer(year):
    return pd.date_range(f"{year - 1}-11-01", f"{year}-03-31")


@given(st.integers(2001, 2024), st.integers(2025, 2060))
def test_any_summer_is_laid_on_any_other_weekday_for_weekday(drawn_year, year):
    drawn, wanted = summer(drawn_year), summer(year)
    drawn = drawn[drawn.strftime("%m%d") != "0229"]
    march = ((drawn.month == 3).argmax(), (wanted.month == 3).argmax())
    [days] = matching_days((drawn.day_of_week < 5)[None], wanted.day_of_week < 5, march)
    assert (drawn.day_of_week[days] != wanted.day_of_week).sum() <= 6  # only beside a leap day
    assert np.abs(days - np.arange(len(wanted))).max() <= 8
    assert len(set(days)) >= len(drawn) - 7


def test_a_draw_is_close_to_the_poe_or_else_the_nearest():
    peaks, anyhow = np.array([90, 99.5, 100.2, 104, 110]), np.ones(5, bool)
    assert candidates(peaks, 100, anyhow).tolist() == [2, 1]
    assert candidates(peaks, 100, np.arange(5) != 2).tolist() == [1]
    assert candidates(peaks, 106, anyhow).tolist() == [3]


def test_the_draw_in_which_the_assets_are_most_typical_is_chosen():
    assert most_typical(np.array([[100, 104], [13, 10]]), np.array([100, 10]), np.array([100, 10])) == 1


def test_children_share_what_their_parents_meter_has_beyond_them():
    series = {"zone": np.array([44.0]), "a": np.array([30.0]), "b": np.array([10.0]), "unbuilt": np.zeros(1)}
    families = {"zone": Family(["a", "b", "unbuilt"], np.zeros(1))}
    assert [one.item() for one in add_up(series, families, ["zone"]).values()] == [44, 33, 11, 0]
    assert [one.item() for one in add_up(series, families, ["a"]).values()] == [40, 30, 10, 0]


@given(st.integers(0, 10_000), st.sampled_from(["top", "left", "right", "a", "c"]))
def test_every_family_adds_up_and_the_chosen_asset_is_untouched(seed, chosen):
    random = np.random.default_rng(seed)
    series = {name: random.uniform(-5, 30, 8) for name in ("top", "left", "right", "a", "b", "c")}
    tree = {"top": ["left", "right"], "left": ["a", "b"], "right": ["c"]}
    families = {parent: Family(children, random.uniform(0, 2, 8)) for parent, children in tree.items()}
    summed = add_up(series, families, [chosen])
    assert summed[chosen] == pytest.approx(series[chosen])
    for parent, family in families.items():
        assert summed[parent] == pytest.approx(sum(summed[child] for child in family.children) + family.direct_mw)


def test_reactive_power_has_the_power_factor_at_the_peak_and_the_meters_slope_below():
    load_mw = np.array([40.0, 10, -5])
    assert reactive_mvar(load_mw, 0.25, 0.4) == pytest.approx([10, -2, -8])
    assert reactive_mvar(load_mw, 0.25, None) == pytest.approx([10, 2.5, 0])


def test_a_change_to_the_latest_years_moves_the_start_and_an_old_one_does_not():
    level, changes = np.zeros((4, 5, 20)), np.zeros((4, 3, 20))
    changes[:, 0], changes[:, 1, :3], changes[:, 2] = 0.1, 0.1, -0.04 * np.arange(20)[::-1]
    start, trend = peak_changes(level, np.array([0, 1, 2]), changes)
    assert start[0] == pytest.approx([0.1, 0, 0], abs=1e-9)
    assert trend[0] == pytest.approx([0, 0, 0.04 * 64 / 73], abs=0.004)  # a slope of eight standard errors
    assert share_moved(0.1, 0.02, 2) == pytest.approx(np.expm1([0.12, 0.1394]))
