"""One forecast year of a region's draws, laid on that year's own calendar in market time."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

import numpy as np
import pandas as pd

from gridpeak.execution.steps.calibrated.loads import WHOLE_REGION, Extras, asset_terms
from gridpeak.execution.steps.calibrated.network import Fitted
from gridpeak.execution.steps.calibrated.region import Season
from gridpeak.stats.calibrated.season_model import PER_DAY
from gridpeak.stats.calibrated.terms import Term, in_year, scaled, simulate
from gridpeak.stats.calibrated.traces import matching_days
from gridpeak.stats.regression import Floats, Ints

_HALF_HOUR = pd.Timedelta(minutes=30)
_DIRECT_STEPS = ("industrial_loads", "generators", "block_loads")

TermsOf = Callable[[str], list[Term]]
"""It takes a season's name."""


@dataclass(frozen=True)
class Place:
    """A region's clock and week."""

    time_zone: str
    market_minutes: int
    weekend_days: list[int]
    """Monday is 1."""


@dataclass(frozen=True)
class _Laid:
    year: int
    """The season's place among the simulated years, where today is 0."""
    interval_ends: pd.DatetimeIndex
    moments: Ints
    """By draw and interval: the half-hour of the simulated season."""
    extras: Extras


class DrawnYear:
    """Gives any asset's half-hours in any of the draws."""

    def __init__(self, fitted: Fitted, place: Place, scenario: str, season_year: int) -> None:
        self._fitted, self._scenario = fitted, scenario
        laid = {
            name: _lay(season, place, season_year, fitted.extras(scenario, name))
            for name, season in fitted.region.seasons.items()
        }
        self._laid = dict(sorted(laid.items(), key=lambda item: item[1].interval_ends[0]))
        self.interval_ends = pd.DatetimeIndex(np.concatenate([one.interval_ends for one in self._laid.values()]))
        self.seasons = np.repeat(list(self._laid), [len(one.interval_ends) for one in self._laid.values()])
        self.weather_years = {name: fitted.region.seasons[name].weather_years for name in self._laid}
        self.draws = np.arange(len(fitted.region.weather_years))

    def terms(self, asset: str) -> TermsOf:
        """Return an asset's terms, which are none in a season that it is out of service."""
        network = self._fitted.network

        def in_season(name: str) -> list[Term]:
            laid, in_service = self._laid[name], network.in_service.get((asset, name))
            if asset != WHOLE_REGION and (in_service is None or not in_service[laid.year]):
                return []
            return asset_terms(network, laid.extras, asset, self._scenario, name)

        return in_season

    def direct_terms(self, asset: str, children: list[str]) -> TermsOf:
        """Return the terms of the large customers, generators and new loads that are at none of its children."""
        network = self._fitted.network

        def is_direct(host: str | None) -> bool:
            return host is not None and network.ancestors[host].isdisjoint(children)

        def in_season(name: str) -> list[Term]:
            extras = self._laid[name].extras
            direct = Extras(
                [one for one in extras.meters if is_direct(one[0])],
                [one for one in extras.planned if is_direct(one.parcel.holder_id or one.parcel.origin_id)],
            )
            terms = asset_terms(network, direct, asset, self._scenario, name) if direct.meters or direct.planned else []
            return [term for term in terms if term.step in _DIRECT_STEPS]

        return in_season

    def demand_mw(self, terms_of: TermsOf, draws: Ints, generator_share: float) -> Floats:
        """Return demand by draw and interval, with that share of the generators' output."""
        parts = []
        for name, laid in self._laid.items():
            terms = in_year(terms_of(name), laid.year, draws)
            loads = [term for term in terms if term.step not in ("generators", "diversity")]
            loads += scaled((term for term in terms if term.step == "generators"), generator_share, "")
            demand = simulate(loads, self._fitted.region.seasons[name].drawn[draws], 1).reshape(len(draws), -1)
            parts.append(np.take_along_axis(demand, laid.moments[draws], axis=1))
        return np.concatenate(parts, axis=1)


def _lay(season: Season, place: Place, season_year: int, extras: Extras) -> _Laid:
    year = season.years.tolist().index(season_year)
    simulated = pd.DatetimeIndex(season.future_dates[year])
    last = (simulated[-1] + pd.offsets.MonthEnd(0)).normalize()  # with any 29 February
    days = pd.date_range(simulated[0], last)
    march = (int((simulated.month == 3).argmax()), int((days.month == 3).argmax()))
    day = matching_days(season.drawn.is_working, ~(days.day_of_week + 1).isin(place.weekend_days), march)

    offset = timedelta(minutes=place.market_minutes)
    starts = pd.date_range(days[0] - pd.Timedelta(days=1), last + pd.Timedelta(days=2), freq=_HALF_HOUR)
    local = (starts - offset).tz_localize("UTC").tz_convert(place.time_zone).tz_localize(None)
    is_inside = local.normalize().isin(days)
    local = local[is_inside]
    moments = day[:, (local.normalize() - days[0]).days] * PER_DAY + (local.hour * 2 + local.minute // 30).to_numpy()
    return _Laid(year + 1, starts[is_inside] + _HALF_HOUR, moments, extras)
