"""The linear and cubic trends of AEMO 2016 §2.4, the tests between them, and the growth that a history supports."""

from collections.abc import Callable

import numpy as np

from gridpeak.settings import Trend
from gridpeak.stats.regression import Fit, Floats, Ints, added_term_p_value, indicators, least_squares

Path = Callable[[Ints], Floats]
"""Demand in MW for any years."""

_STEP_ODDS = 4


def linear_trend(years: Ints, demand_mw: Floats) -> Path:
    coefficients = least_squares(_line(years, years[-1]), demand_mw).coefficients
    return lambda at: _line(at, years[-1]) @ coefficients


def cubic_trend(years: Ints, demand_mw: Floats, horizon_year: int, horizon_mw: float, base_year: int) -> Path:
    """A cubic in log(year - base_year) through the history and the horizon point (§2.4.2)."""
    base_year = min(base_year, int(years[0]) - 1)

    def powers(at: Ints) -> Floats:
        return np.vander(np.log((at - base_year) / (years[-1] - base_year)), 4)  # centred, for conditioning

    coefficients = least_squares(powers(np.append(years, horizon_year)), np.append(demand_mw, horizon_mw)).coefficients
    return lambda at: powers(at) @ coefficients


def horizon_values(years: Ints, demand_mw: Floats, horizon_year: int, settings: Trend) -> Floats:
    """Centred on the last value grown at the history's compound rate, with a floor under a falling one."""
    first, last = demand_mw[0], demand_mw[-1]
    growth = (last / first) ** (1 / (years[-1] - years[0])) - 1 if min(first, last) > 0 else 0
    centre = last * (1 + max(growth, settings.min_horizon_growth)) ** (horizon_year - years[-1])
    spread = settings.horizon_range if settings.horizon_values > 1 else 0
    return centre * np.linspace(1 - spread, 1 + spread, settings.horizon_values)


def j_test(years: Ints, demand_mw: Floats, rival_mw: Floats) -> float:
    """Davidson and MacKinnon's p-value: do the rival's fitted values add to the linear trend?"""
    return added_term_p_value(_line(years, years[-1]), rival_mw, demand_mw)


def outlier_test(years: Ints, demand_mw: Floats) -> float:
    """The p-value of a dummy for the last year, beside the linear trend (§2.4.3)."""
    return added_term_p_value(_line(years, years[-1]), (years == years[-1]).astype(float), demand_mw)


def quadratic_test(years: Ints, demand_mw: Floats) -> float:
    """The p-value of a quadratic term, beside the linear trend (ACIL Allen §4.1)."""
    return added_term_p_value(_line(years, years[-1]), (years - years[-1]) ** 2.0, demand_mw)


def supported_growth(years: Ints, demand_mw: Floats, settings: Trend) -> float:
    """The history's compound yearly rate, as far as its latest years keep it up; 0 if noise or one step explains it.

    The test against noise is one-sided, as the review asks only whether demand moves the way that its trend does.
    """
    if demand_mw.min() <= 0:
        return 0.0
    logs, line = np.log(demand_mw), _line(years, years[-1])
    fit = least_squares(line, logs)
    rate = float(fit.coefficients[1])
    is_noise = added_term_p_value(line[:, :1], line[:, 1], logs) / 2 >= settings.significance
    if is_noise or _is_one_step(years, logs, fit):
        return 0.0
    way = np.sign(rate)
    return float(np.expm1(way * np.clip(_latest_pace(years, way * logs, settings.turn_years), 0, abs(rate))))


def _is_one_step(years: Ints, logs: Floats, line: Fit) -> bool:
    """Whether two levels are far likelier than the line. The likelihood is averaged over the years of the step."""
    left = np.array(
        [least_squares(indicators(np.where(years >= year, 1, 0)), logs).sum_of_squares for year in years[1:]]
    )
    ratios = np.minimum(line.sum_of_squares / np.maximum(left, 1e-20), 1e6)
    return bool(np.mean(ratios ** ((len(years) - 2) / 2)) > _STEP_ODDS)


def _latest_pace(years: Ints, logs: Floats, turn_years: int) -> float:
    """The slope of the latest years plus its standard error. Second differences give the noise, bend or not."""
    noise = np.sqrt(np.mean(np.diff(np.diff(logs) / np.diff(years)) ** 2) / 6)
    centred = years[-turn_years:] - years[-turn_years:].mean()
    return float(centred @ logs[-turn_years:] / (centred @ centred) + noise / np.linalg.norm(centred))


def _line(years: Ints, origin: int) -> Floats:
    return np.column_stack([np.ones(len(years)), years - origin])
