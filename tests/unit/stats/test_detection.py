"""Events of known size, planted in a small network that shares its weather, holidays and surprises."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import lfilter

from gridpeak.settings import Detection
from gridpeak.stats.detection.detect import detect, first_look
from gridpeak.stats.detection.expectation import most_similar
from gridpeak.stats.detection.series import Clock, History, KnownChange

DAYS, DAY = 4 * 365, 48
RANDOM = np.random.default_rng(6)
DAY_OF, HALF_HOUR = np.divmod(np.arange(DAYS * DAY), DAY)
DAY_OF_YEAR = np.arange(DAYS) % 365 + 1
CLOCK = Clock(DAY_OF, HALF_HOUR, np.arange(DAYS) % 7, DAY_OF_YEAR, DAY_OF_YEAR == 115, DAY_OF_YEAR > 357)
HIGH = 23 + 5 * np.cos(2 * np.pi * DAY_OF_YEAR / 365) + RANDOM.gumbel(0, 2.5, DAYS)
HIGH[760:765] = 44
AFTERNOON = np.exp(-(((HALF_HOUR - 33) / 8) ** 2))
AT = 600 * DAY + 21


def load():
    """About 12 MW at night, 20 on a mild afternoon and 35 in a heatwave."""
    heat = np.maximum(HIGH - 26, 0)[DAY_OF]
    ripple = lfilter([0.004], [1, -0.9], RANDOM.standard_normal(len(DAY_OF)))
    return (12 + (8 - 3 * CLOCK.is_day_off[DAY_OF] + 0.4 * heat + 0.025 * heat**2) * AFTERNOON) * (1 + ripple)


TRUE, *OTHERS = (load() for _ in range(5))


def look(demand, known=()):
    return first_look(CLOCK, History(demand, np.zeros(len(demand)), demand, HIGH, HIGH - 10, known))


PEERS = [look(other).as_peer for other in OTHERS]


def found(demand, peers=PEERS, known=()):
    return detect(CLOCK, look(demand, known), peers, Detection())


def changed(start, stop, factor=1.0, offset=0.0, demand=TRUE):
    demand = demand.copy()
    demand[start:stop] = demand[start:stop] * factor + offset
    return demand


@pytest.mark.parametrize("peers", [PEERS, []], ids=["with peers", "alone"])
@pytest.mark.parametrize(
    ("kind", "length", "factor", "offset"),
    [
        ("spike", 1, 1, 9),
        ("outage", 5, 0.05, 0),
        ("outage", 9 * DAY, 0.15, 0),
        ("switching", 2, 1, 4),
        ("switching", 30, 1.3, 0),
        ("switching", 3 * DAY, 1, -3.5),
        ("switching", 20 * DAY, 0.75, 0),
        ("switching", 200 * DAY, 1, 5),
    ],
)
def test_a_temporary_event_is_found_to_the_half_hour_and_undone(kind, length, factor, offset, peers):
    demand = changed(AT, AT + length, factor, offset)
    [event] = found(demand, peers)
    assert (event.kind, event.start, event.stop) == (kind, AT, AT + length)
    assert demand[AT : AT + length] + event.changes_mw == pytest.approx(TRUE[AT : AT + length], rel=0.06)


@pytest.mark.parametrize(("factor", "offset"), [(1.25, 0), (0.7, 0), (1, 4), (1, -3)])
def test_a_permanent_step_restates_history_to_the_new_level(factor, offset):
    [event] = found(changed(AT, None, factor, offset))
    assert (event.kind, event.start) == ("permanent_step", AT)
    assert TRUE[:AT] * event.factor + event.offset_mw == pytest.approx(TRUE[:AT] * factor + offset, rel=0.04)


def test_switching_that_ends_at_a_new_level_is_one_net_step():
    demand = changed(AT + 25 * DAY, None, 0.75, demand=changed(AT, AT + 25 * DAY, 1.6))
    [step] = [event for event in found(demand) if event.kind == "permanent_step"]
    assert 20 * step.factor + step.offset_mw == pytest.approx(15, rel=0.04)


def test_a_transfer_in_stages_is_one_step_though_a_small_habit_falls_among_them():
    demand = TRUE * np.where((DAY_OF - 620) % 365 < 170, 0.94, 1)
    for stage in range(4):
        demand = changed(AT + 14 * stage * DAY, None, 0.88, demand=demand)
    [step] = [event for event in found(demand) if event.kind == "permanent_step"]
    assert 20 * step.factor + step.offset_mw == pytest.approx(20 * 0.88**4, rel=0.08)


def test_a_slow_fall_that_a_switch_ends_restates_nothing():
    demand = TRUE * np.interp(
        np.arange(len(TRUE)), [AT, AT + 5 * DAY, AT + 50 * DAY, AT + 50 * DAY + 1], [1, 0.86, 0.86, 1]
    )
    assert "permanent_step" not in [event.kind for event in found(demand)]


def test_a_step_in_the_last_weeks_is_not_yet_permanent():
    [event] = found(changed(-20 * DAY, None, 1.3))
    assert (event.kind, event.stop) == ("switching", len(TRUE))
    assert "may be permanent" in event.note


def test_a_supplied_change_is_not_found_again():
    assert found(changed(AT, None, offset=4), known=(KnownChange(600 * DAY, 4),)) == []


def test_the_days_between_a_supplied_date_and_the_real_one_are_marked():
    [event] = found(changed(AT, None, offset=4), known=(KnownChange(670 * DAY, 4),))
    assert (event.kind, event.start, event.stop, event.factor) == ("known_change", AT, 670 * DAY + 1, 1)


@pytest.mark.parametrize("known", [KnownChange(670 * DAY, 4), KnownChange(608 * DAY, -0.2)])
def test_a_supplied_change_does_not_hide_a_different_one(known):
    [event] = found(changed(AT, None, offset=-4), known=(known,))
    assert event.kind == "permanent_step"


@pytest.mark.parametrize("export", [12, 16, 25])
def test_a_step_is_sized_rightly_in_reverse_flow(export):
    [event] = found(changed(AT, None, offset=-4) - export)
    before = TRUE[:AT] - export
    assert before * event.factor + event.offset_mw == pytest.approx(before - 4, abs=0.5)


def test_a_brief_event_beside_a_flat_step_does_not_make_it_proportional():
    step, _ = found(changed(AT + 17 * DAY, AT + 17 * DAY + 16, offset=15, demand=changed(AT, None, offset=6)))
    assert (step.factor, step.offset_mw) == (1, pytest.approx(6, rel=0.05))


def test_a_dead_meter_is_told_from_an_outage():
    demand = TRUE.copy()
    demand[AT : AT + 5 * DAY] = np.random.default_rng(0).normal(0, 0.02, 5 * DAY)
    assert [(event.kind, event.start, event.stop) for event in found(demand)] == [("dead_meter", AT, AT + 5 * DAY)]


def test_a_slipped_clock_is_put_back():
    demand, span = TRUE.copy(), slice(600 * DAY, 612 * DAY)
    demand[span] = np.roll(TRUE, 3)[span]
    [event] = found(demand)
    assert (event.kind, event.note) == ("clock_shift", "The readings are stamped 90 minutes late.")
    assert demand[span] + event.changes_mw == pytest.approx(TRUE[span], rel=0.03)


def test_a_mild_jumble_that_repeats_each_day_is_found():
    demand, span = TRUE.copy(), slice(600 * DAY, 625 * DAY)
    demand[span] -= 0.8 * (HALF_HOUR[span] % 5 == 0)
    [event] = found(demand)
    assert event.kind == "erratic_readings"
    assert (event.start / DAY, event.stop / DAY) == pytest.approx((600, 625), abs=2)


def test_commissioning_and_retirement_are_told_from_steps():
    life = np.interp(DAY_OF, [0, 120, DAYS - 150, DAYS - 30], [0.1, 1, 1, 0.05])
    first, *_, last = found(TRUE * life)
    assert (first.kind, first.start, first.stop / DAY) == ("commissioning", 0, pytest.approx(94, abs=10))
    assert (last.kind, last.start / DAY) == ("retirement", pytest.approx(DAYS - 125, abs=10))
    assert (first.size_mw, -last.size_mw) == pytest.approx((22, 20), rel=0.2)


LOCKDOWN = np.interp(np.arange(len(TRUE)) / DAY, [500, 508, 580, 660], [0, 0.3, 0.3, 0])
SUN = np.maximum(np.sin((HALF_HOUR - 12) / 24 * np.pi), 0) * RANDOM.uniform(0.4, 1, DAYS)[DAY_OF]
REAL_DEMAND = {
    "heatwave and holidays": lambda demand: demand,
    "heat worse than the thermometer says": lambda demand: demand * (1 + 0.3 * AFTERNOON * (HIGH[DAY_OF] == 44)),
    "growth of 12% a year": lambda demand: demand * 1.12 ** (DAY_OF / 365),
    "lockdown": lambda demand: demand * (1 - LOCKDOWN * (0.4 + AFTERNOON)),
    "pumping from October to January": lambda demand: demand * np.where((DAY_OF + 92) % 365 < 123, 1, 0.02),
    "a plant that runs in winter": lambda demand: demand + 8 * (np.abs(DAY_OF % 365 - 195) < 45),
    "a plant that shuts on days off": lambda demand: demand * np.where(CLOCK.is_day_off[DAY_OF], 0.02, 1),
    "midday reverse flow": lambda demand: demand - 18 * SUN,
}


@pytest.mark.parametrize("case", REAL_DEMAND)
@pytest.mark.parametrize("has_peers", [True, False])
def test_real_demand_stays(case, has_peers):
    peers = [look(REAL_DEMAND[case](other)).as_peer for other in OTHERS] if has_peers else []
    assert [event for event in found(REAL_DEMAND[case](TRUE), peers) if event.kind != "possible_step"] == []


def harvests(first_days, length=21):
    """12 MW more from 7:00 on each of these days."""
    return 12.0 * sum((DAY_OF * DAY + HALF_HOUR - day * DAY - 14) // (length * DAY) == 0 for day in first_days)


@pytest.mark.parametrize(
    "harvest",
    [
        harvests([60, 435, 783, 1162]),
        harvests([435, 783, 1162]),
        harvests([60, 435, 783, 1162], length=5),
        harvests([60, 435, 783, 1162]) * ~CLOCK.is_day_off[DAY_OF],
    ],
    ids=["drifting dates", "the last three years", "five days", "working days only"],
)
def test_a_peak_that_comes_each_year_stays(harvest):
    assert found(TRUE + harvest) == []


@pytest.mark.parametrize("first_days", [[783, 1162], [60, 500, 940]], ids=["seen twice", "at other dates"])
def test_other_repeated_peaks_are_switching(first_days):
    events = found(TRUE + harvests(first_days))
    assert [(event.kind, event.start // DAY) for event in events] == [("switching", day) for day in first_days]


def test_an_outage_during_a_harvest_is_still_found():
    [event] = found(changed(790 * DAY, 790 * DAY + 20, 0.05, demand=TRUE + harvests([60, 435, 783, 1162])))
    assert (event.kind, event.start) == ("outage", 790 * DAY)


def test_a_pump_that_runs_on_random_days_stays():
    random = np.random.default_rng(1)
    demand = (2 + 8 * (random.random(DAYS) < 0.35)[DAY_OF]) * random.normal(1, 0.006, len(DAY_OF))
    assert [event for event in found(demand, []) if event.kind != "possible_step"] == []


def test_peers_are_those_whose_surprises_move_alike():
    shared, noise = RANDOM.standard_normal((2, 500)), RANDOM.standard_normal((4, 500))
    assert most_similar(list(shared[[0, 1, 0, 1]] + noise)) == [[2], [3], [0], [1]]


@settings(max_examples=12)
@given(start=st.integers(0, DAYS - 1), days=st.integers(1, 900), value=st.sampled_from([np.nan, 0.0, 7.0, -30.0]))
def test_any_stretch_of_gap_or_constant_gives_well_formed_events(start, days, value):
    demand = TRUE.copy()
    demand[start * DAY + 5 : (start + days) * DAY] = value
    for event in found(demand):
        assert 0 <= event.start < event.stop <= len(demand)
        assert np.isfinite([event.size_mw, event.share_of_peak, event.offset_mw]).all() and event.factor > 0
        assert event.changes_mw is None or len(event.changes_mw) == event.stop - event.start


def test_the_size_of_an_asset_does_not_matter():
    demand = changed(AT, AT + 30, 1.3)
    [large], [small] = found(demand), found(demand / 1000)
    assert replace(small, size_mw=0, share_of_peak=0, changes_mw=None) == replace(
        large, size_mw=0, share_of_peak=0, changes_mw=None
    )
    assert small.changes_mw * 1000 == pytest.approx(large.changes_mw, rel=1e-3)


def test_too_short_a_record_is_not_judged():
    assert look(changed(30 * DAY, None, np.nan)) is None


def stormed(demand, depth=0.6):
    """Load falls away over half a day, and is restored over the next week."""
    return demand * np.interp(np.arange(len(demand)), [AT, AT + DAY // 2, AT + 7 * DAY], [1, 1 - depth, 1])


@pytest.mark.parametrize("depth", [0.4, 0.8])
def test_a_storm_that_every_zone_suffers_is_an_interruption(depth):
    demand = stormed(100 * TRUE, depth)
    [event] = found(demand, [look(stormed(100 * other, depth)).as_peer for other in OTHERS])
    assert event.kind == "interruption"
    demand[event.start : event.stop] = np.nan
    assert np.nanmin(demand / (100 * TRUE)) > 0.95
    assert event.stop - event.start < 8 * DAY


def test_a_sunny_week_on_unlisted_rooftop_pv_is_no_interruption():
    sun = np.clip(np.sin((HALF_HOUR - 12) / 24 * np.pi), 0, None) * (np.abs(DAY_OF - 603) <= 3)
    assert "interruption" not in [event.kind for event in found(100 * (TRUE - 9 * sun))]
