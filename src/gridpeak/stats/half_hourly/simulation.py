"""Operational demand through a simulated season, in each future year (AusNet 2025 §2.2.5).

A resampled day needs no new prediction, and a year differs from another only by a few multipliers and profiles.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from gridpeak.stats.half_hourly.demand_model import DemandModel
from gridpeak.stats.half_hourly.design import PER_DAY, Calendar
from gridpeak.stats.half_hourly.draws import SeasonDraws, draw_residuals
from gridpeak.stats.regression import Floats, Ints

OWN_PARTS = ("base", "customers", "annual_drivers", "rooftop_pv")
"""The first parts of a simulated demand. A part for each added load follows them."""
_AT_A_TIME = 8


@dataclass(frozen=True)
class Outlook:
    """The projected drivers of an asset's demand in one season of each forecast year."""

    in_service: Floats
    """By year: 1, or 0 when the asset adds nothing."""
    customers: Floats
    """By year and month, as a multiple of today's."""
    per_customer: Floats
    """By year and month: what the annual drivers make of each customer's demand, as a multiple of today's."""
    pv_capacity_mw: Floats
    """By year and month."""
    added_mw: Floats
    """By added load, year, whether the day is a working one, and half-hour."""


@dataclass(frozen=True)
class Load:
    """One asset's demand model, its PV output per unit of capacity by day and half-hour, and its outlook."""

    model: DemandModel
    pv_per_unit: Floats
    outlook: Outlook


Loads = Callable[[], Iterable[Load]]
"""The loads that add up to an asset. It is called for each pass, so that a network need not fit in memory."""


def simulate(calendar: Calendar, draws: SeasonDraws, loads: Loads) -> Floats:
    """Simulate operational demand in MW by year, simulation, day and half-hour (AusNet 2025 §2.2.5)."""
    outlook = next(iter(loads())).outlook
    demand = np.zeros((len(outlook.in_service), *draws.weather_days.shape, PER_DAY), np.float32)
    added = np.zeros(outlook.added_mw.shape[1:], np.float32)
    by_simulation = demand.reshape(*demand.shape[:2], -1).swapaxes(0, 1)
    for number, batch in enumerate(_batches(loads())):
        added += sum(load.outlook.added_mw.sum(axis=0) * load.outlook.in_service[:, None, None] for load in batch)
        series, multipliers = _series(calendar, draws, batch)
        for month in range(multipliers.shape[2]):
            span = slice(*PER_DAY * np.searchsorted(draws.month, [month, month + 1]))
            factors = np.ascontiguousarray(multipliers[:, :, month].T), series[..., span]
            if number:
                by_simulation[..., span] += np.matmul(*factors)
            else:
                np.matmul(*factors, out=by_simulation[..., span])
    is_working = calendar.is_working[draws.weather_days].astype(int)
    for year, profiles in zip(demand, added, strict=True):
        if profiles.any():
            year += profiles.take(is_working, axis=0)
    return demand


def _batches(loads: Iterable[Load]) -> Iterator[list[Load]]:
    remaining = iter(loads)
    while batch := list(islice(remaining, _AT_A_TIME)):
        yield batch


def _series(calendar: Calendar, draws: SeasonDraws, loads: list[Load]) -> tuple[Floats, Floats]:
    """Each load's underlying demand and each PV trace, by simulation, series and half-hour of the season; and what
    multiplies them by year and month."""
    series, multipliers = [], []
    for load in loads:
        rows, medians = draw_residuals(calendar, load.model.residuals, draws)
        underlying = load.model.lifted_mw.take(draws.weather_days, axis=0)
        underlying *= load.model.residuals.centred.take(rows, axis=0)
        underlying *= medians[..., None]
        series.append(underlying - np.float32(load.model.lift_mw))
        multipliers.append(load.outlook.customers * load.outlook.per_customer * load.outlook.in_service[:, None])
    for trace in {id(load.pv_per_unit): load.pv_per_unit for load in loads}.values():
        series.append(trace.take(draws.weather_days, axis=0))
        outlooks = [load.outlook for load in loads if load.pv_per_unit is trace]
        multipliers.append(-np.sum([one.pv_capacity_mw * one.in_service[:, None] for one in outlooks], axis=0))
    return np.stack(series, axis=1).reshape(len(draws.weather_days), len(series), -1), np.array(multipliers, np.float32)


def parts_at(calendar: Calendar, draws: SeasonDraws, loads: Loads, moments: Ints) -> Floats:
    """Return each of `OWN_PARTS` and each added load, in MW, at the given half-hours of the season.

    The last two axes of `moments` are year and simulation.
    """
    day, half_hour = np.divmod(moments, PER_DAY)
    year, simulation = np.indices(moments.shape[-2:])
    weather_day, month = draws.weather_days[simulation, day], draws.month[day]
    is_working = calendar.is_working[weather_day].astype(int)
    parts = np.zeros((len(OWN_PARTS) + len(next(iter(loads())).outlook.added_mw), *moments.shape))
    for load in loads():
        model, outlook = load.model, load.outlook
        rows, medians = draw_residuals(calendar, model.residuals, draws)
        residual = model.residuals.centred[rows[simulation, day], half_hour] * medians[simulation, day]
        base = model.lifted_mw[weather_day, half_hour] * residual - model.lift_mw
        grown = base * outlook.customers[year, month]
        pv = load.pv_per_unit[weather_day, half_hour] * outlook.pv_capacity_mw[year, month]
        added = outlook.added_mw[:, year, is_working, half_hour]
        own = [base, grown - base, grown * (outlook.per_customer[year, month] - 1), -pv, *added]
        parts += np.array(own) * outlook.in_service[year]
    return parts
