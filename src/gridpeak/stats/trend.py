"""The linear and cubic trends of AEMO 2016 §2.4, the tests between them, and the growth that a history supports."""

from dataclasses import dataclass

import numpy as np

from gridpeak.settings import Trend
from gridpeak.stats.ols import HypothesisTest, Regression, added_term_test, fit_ols
from gridpeak.stats.regression import Floats, Ints

_STEP_ODDS = 4


@dataclass(frozen=True)
class FittedTrend:
    """A trend in demand. Its intercept is its value in the last year of history, in MW."""

    regression: Regression
    last_year: int
    base_year: int | None = None
    """The year from which a cubic measures time, or None for a line."""

    @property
    def terms(self) -> list[str]:
        """The names of the coefficients, in order."""
        return ["intercept", "year"] if self.base_year is None else ["t_cubed", "t_squared", "t", "intercept"]

    def __call__(self, years: Ints) -> Floats:
        """Return the trend's demand in each of `years`, in MW."""
        last, base = self.last_year, self.base_year
        return (_line(years, last) if base is None else _cubic(years, last, base)) @ self.regression.coefficients


def linear_trend(years: Ints, demand_mw: Floats) -> FittedTrend:
    """Fit a straight line to yearly demand in MW (AEMO 2016 §2.4.1)."""
    return FittedTrend(fit_ols(_line(years, years[-1]), demand_mw), int(years[-1]))


def cubic_trend(years: Ints, demand_mw: Floats, horizon_year: int, horizon_mw: float, base_year: int) -> FittedTrend:
    """Fit a cubic in log(year - base_year) to yearly demand in MW and one horizon point (AEMO 2016 §2.4.2).

    The logarithm is measured from its value in the last year, which improves conditioning and gives the same curve.
    """
    last_year, base_year = int(years[-1]), min(base_year, int(years[0]) - 1)
    design = _cubic(np.append(years, horizon_year), last_year, base_year)
    return FittedTrend(fit_ols(design, np.append(demand_mw, horizon_mw)), last_year, base_year)


def horizon_values(years: Ints, demand_mw: Floats, horizon_year: int, settings: Trend) -> Floats:
    """Return the candidate demands in the horizon year, in MW (AEMO 2016 §2.4.2).

    They are centred on the last value grown at the history's compound rate, or at `min_horizon_growth` if that is
    higher.
    """
    first, last = demand_mw[0], demand_mw[-1]
    growth = (last / first) ** (1 / (years[-1] - years[0])) - 1 if min(first, last) > 0 else 0
    centre = last * (1 + max(growth, settings.min_horizon_growth)) ** (horizon_year - years[-1])
    spread = settings.horizon_range if settings.horizon_values > 1 else 0
    return centre * np.linspace(1 - spread, 1 + spread, settings.horizon_values)


def j_test(line: FittedTrend, rival_mw: Floats) -> HypothesisTest:
    """Test whether a rival model's fitted values add to the linear trend: Davidson and MacKinnon's J-test.

    `compare_j` in statsmodels runs the same regression, but needs two models of the same observations. AEMO's cubic
    has the horizon point as well (AEMO 2016 §2.4.2).
    """
    return added_term_test(line.regression, rival_mw)


def outlier_test(line: FittedTrend, years: Ints) -> HypothesisTest:
    """Test whether a dummy for the last of `years` adds to the linear trend (AEMO 2016 §2.4.3)."""
    return added_term_test(line.regression, (years == years[-1]).astype(float))


def quadratic_test(line: FittedTrend, years: Ints) -> HypothesisTest:
    """Test whether the square of the year adds to the linear trend (ACIL Allen §4.1)."""
    return added_term_test(line.regression, (years - years[-1]) ** 2.0)


def supported_growth(years: Ints, demand_mw: Floats, settings: Trend) -> float:
    """Return the compound yearly growth that a history of demand in MW supports, as a fraction.

    It is the log-linear rate, limited to the pace of the latest years, and is 0 if noise or a single step explains the
    history. The test against noise is one-sided. A decline is never supported, as fast declines mostly level off.
    """
    if demand_mw.min() <= 0:
        return 0.0
    logs, line = np.log(demand_mw), _line(years, years[-1])
    fit = fit_ols(line, logs)
    rate = float(fit.coefficients[1])
    is_noise = added_term_test(fit_ols(line[:, :1], logs), line[:, 1]).p_value / 2 >= settings.significance
    if rate <= 0 or is_noise or _is_one_step(years, logs, fit):
        return 0.0
    return float(np.expm1(np.clip(_latest_pace(years, logs, settings.turn_years), 0, rate)))


def _is_one_step(years: Ints, logs: Floats, line: Regression) -> bool:
    """Whether two levels are far likelier than the line. The likelihood is averaged over the years of the step."""
    left = np.array([sum(len(side) * side.var() for side in np.split(logs, [at])) for at in range(1, len(years))])
    ratios = np.minimum(line.results.ssr / np.maximum(left, 1e-20), 1e6)
    return bool(np.mean(ratios ** ((len(years) - 2) / 2)) > _STEP_ODDS)


def _latest_pace(years: Ints, logs: Floats, turn_years: int) -> float:
    """The slope of the latest years plus its standard error. Second differences give the noise, bend or not."""
    noise = np.sqrt(np.mean(np.diff(np.diff(logs) / np.diff(years)) ** 2) / 6)
    centred = years[-turn_years:] - years[-turn_years:].mean()
    return float(centred @ logs[-turn_years:] / (centred @ centred) + noise / np.linalg.norm(centred))


def _line(years: Ints, origin: int) -> Floats:
    return np.column_stack([np.ones(len(years)), years - origin])


def _cubic(years: Ints, last_year: int, base_year: int) -> Floats:
    return np.vander(np.log((years - base_year) / (last_year - base_year)), 4)
