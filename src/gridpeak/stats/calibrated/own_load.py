"""An asset's own load in each future year and draw, as terms: a step at a time, from today's to the last doubt."""

from dataclasses import dataclass

import numpy as np

from gridpeak.stats.calibrated.anchoring import SimulatedMarks, stretch, sun_needed
from gridpeak.stats.calibrated.learning import Learnt, Path
from gridpeak.stats.calibrated.marks import MIDDAY, PEAK
from gridpeak.stats.calibrated.season_model import PER_DAY
from gridpeak.stats.calibrated.terms import FLAT, Coefficient, Source, Term, by_year, scaled, table
from gridpeak.stats.regression import Floats, Ints

BASE, OFF_PEAK_SUN, ONE_DEGREE = range(3)
"""The series of an asset's source: its load today, the shape of unlisted PV, and what one more degree adds."""


@dataclass(frozen=True)
class Outlook:
    """What the inputs say of an asset in one season and scenario. Arrays start with today, then each forecast year."""

    month_starts: Ints
    customers: Floats
    """By year and month, as a multiple of today's."""
    per_customer: Floats
    """By year and month: what the annual drivers make of each customer's demand."""
    pv_capacity_mw: Floats
    """By year and month."""
    faster_growth: float
    """How much faster its customers are projected to grow than they have, as a yearly log change."""
    added_mw: Floats
    """By year, whether the day is a working one, and half-hour: vehicles, gas and batteries."""
    efficiency: Floats
    """By year: the share of demand that is left after savings."""
    scenario: Floats
    """By year: what the scenario's system forecast adds beyond its other inputs, as a multiple."""
    chosen_start: float | None
    """The forecaster's starting peak, as a multiple of the normalised one."""
    chosen_growth: Floats | None
    """By year: the forecaster's growth, as a multiple of the start."""


@dataclass(frozen=True)
class OwnLoad:
    source: Source
    pv: Source | None
    marks: SimulatedMarks
    learnt: Learnt
    warming_c: Floats
    """By year and draw."""


def own_terms(load: OwnLoad, outlook: Outlook) -> list[Term]:
    """Return the terms of an asset's own load, before large customers, generators and plans."""
    steps = _learnt_steps(load, outlook)
    doubt = steps.pop()[1]
    terms, before = list[Term](), list[Term]()
    for step, total in steps:
        terms += scaled([*total, *scaled(before, -1, step)], 1, step)
        before = total

    # Customers and savings act on the load behind rooftop PV, which is today's load with today's PV added back.
    pv_today = [Term("", load.pv, by_year([outlook.pv_capacity_mw[0, 0]]))] if load.pv else []
    is_chosen = outlook.chosen_growth is not None
    factor = by_year([1])
    for step, multiple in (
        ("customers", by_year([1]) if is_chosen else Coefficient(outlook.customers[:, None], outlook.month_starts)),
        (
            "annual_drivers",
            by_year([1]) if is_chosen else Coefficient(outlook.per_customer[:, None], outlook.month_starts),
        ),
        ("energy_efficiency", by_year(outlook.efficiency)),
        ("scenario", by_year(outlook.scenario)),
    ):
        if (multiple.values != 1).any():
            terms += scaled([*before, *pv_today], factor * (multiple + by_year([-1])), step)
            factor = factor * multiple
    terms += scaled([*doubt, *scaled(before, -1, "")], factor, "uncertainty")

    if load.warming_c.any():
        [base] = [term for term in doubt if term.source is load.source and term.series == BASE]
        terms.append(
            Term("warming", load.source, base.coefficient * factor * Coefficient(load.warming_c[..., None]), ONE_DEGREE)
        )
    return terms + _pv_terms(load, outlook) + _added_terms(outlook.added_mw)


def _learnt_steps(load: OwnLoad, outlook: Outlook) -> list[tuple[str, list[Term]]]:
    """Return the whole load after each of the steps that move its marks. The last is with the draws' errors."""
    learnt, simulated = load.learnt, load.marks.median_mw
    is_future: Floats = np.sign(np.arange(len(outlook.scenario), dtype=float))[:, None]
    paths = (learnt.peak, learnt.night)

    def at(peak_mw: Floats, night_mw: Floats, midday_mw: Floats) -> list[Term]:
        factor, offset = stretch(simulated, peak_mw, night_mw)
        sun = sun_needed(load.marks, midday_mw)
        sources = ((load.source, factor, BASE), (FLAT, offset, 0), (load.source, sun, OFF_PEAK_SUN))
        return [Term("", source, Coefficient(np.atleast_2d(one)[..., None]), series) for source, one, series in sources]

    def moved(changes: list[Floats], is_unbiased: Floats) -> list[Term]:
        """The midday mark keeps the distance that it has today from where the other two would put it."""
        start_mw = [path.mw(path.bias * is_unbiased) for path in paths]
        factor, offset = stretch(simulated, *start_mw)
        midday_mw = learnt.midday_mw + learnt.midday_bias_mw * is_unbiased - factor * simulated[MIDDAY] - offset
        peak_mw, night_mw = (path.mw(path.bias * is_unbiased + one) for path, one in zip(paths, changes, strict=True))
        return at(peak_mw, night_mw, midday_mw * np.exp(changes[PEAK]))

    changes: list[Floats] = [np.zeros(is_future.shape)] * 2
    steps = [("normalised_start", moved(changes, 0 * is_future))]
    if outlook.chosen_start is None:
        steps.append(("peak_bias", moved(changes, is_future)))
    else:
        change = learnt.peak.change_to(outlook.chosen_start * learnt.peak.mw(np.zeros(1)))
        changes = [(change - learnt.peak.bias) * is_future, change * is_future]
        steps.append(("chosen_start", moved(changes, is_future)))
    for step, trends in _trends(paths, outlook):
        changes = [change + trend[:, None] for change, trend in zip(changes, trends, strict=True)]
        steps.append((step, moved(changes, is_future)))
    with_errors: list[Floats] = [change + path.errors for change, path in zip(changes, paths, strict=True)]
    return [*steps, ("uncertainty", moved(with_errors, is_future))]


def _trends(paths: tuple[Path, Path], outlook: Outlook) -> list[tuple[str, list[Floats]]]:
    """Growth that new customers will bring must not be counted again as a trend, as it would with no past counts."""
    if outlook.chosen_growth is not None:
        return [("chosen_growth", [np.log(np.maximum(outlook.chosen_growth, 1e-6))] * 2)]
    own: list[Floats] = []
    for path in paths:
        counted = np.clip(path.network + path.own, 0, max(outlook.faster_growth, 0) * path.horizons)
        own.append(path.own - counted)
    return [("network_trend", [path.network for path in paths]), ("own_trend", own)]


def _pv_terms(load: OwnLoad, outlook: Outlook) -> list[Term]:
    """PV that is still to be installed, at a pace that differs by draw."""
    learnt = load.learnt
    added_mw = outlook.pv_capacity_mw - outlook.pv_capacity_mw[0]
    trend, errors = (sun_needed(load.marks, one) for one in (learnt.midday_trend_mw, learnt.midday_errors_mw))
    terms = [
        Term("unlisted_pv", load.source, by_year(trend), OFF_PEAK_SUN),
        Term("uncertainty", load.source, Coefficient(errors[..., None]), OFF_PEAK_SUN),
    ]
    if load.pv:
        listed = Term("rooftop_pv", load.pv, Coefficient(-added_mw[:, None], outlook.month_starts))
        terms += [listed, *scaled([listed], Coefficient(learnt.pv_pace[None, :, None] - 1), "uncertainty")]
    return terms


def _added_terms(added_mw: Floats) -> list[Term]:
    """The years' profiles are mixtures of a few shapes, which the singular value decomposition finds."""
    if not added_mw.any():
        return []
    amounts, sizes, shapes = np.linalg.svd(added_mw.reshape(len(added_mw), -1), full_matrices=False)
    return [
        Term("electrification", table(shapes[rank].reshape(2, PER_DAY)), by_year(amounts[:, rank] * sizes[rank]))
        for rank in np.flatnonzero(sizes > 1e-4 * sizes[0])
    ]
