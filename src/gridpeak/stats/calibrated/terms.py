"""Simulated demand as a sum of terms, each a series of half-hours times a coefficient that changes by year and draw.

As demand is linear in the series, a parent is the sum of its children's terms in every draw, a transfer is a share of
its giver's, and each term's part in a peak can be read off.
"""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, pairwise
from typing import Protocol

import numpy as np

from gridpeak.stats.calibrated.draws import Drawn
from gridpeak.stats.calibrated.season_model import PER_DAY
from gridpeak.stats.regression import Floats, Ints

_AT_A_TIME = 10
_NOTHING = 1e-10


@dataclass(frozen=True)
class Coefficient:
    """A number that holds over each span of the season's days."""

    values: Floats
    """By year, draw and span. An axis along which it does not vary has length 1. Year 0 is today."""
    starts: Ints = field(default_factory=lambda: np.zeros(1, int))
    """The first day of each span."""

    def on(self, days: Ints) -> Floats:
        """Return the values by year, draw and each of `days`."""
        return self.values[..., np.searchsorted(self.starts, days, "right") - 1]

    def __add__(self, other: "Coefficient") -> "Coefficient":
        starts = self._starts_with(other)
        return Coefficient(self.on(starts) + other.on(starts), starts)

    def __mul__(self, other: "Coefficient | float") -> "Coefficient":
        if not isinstance(other, Coefficient):
            return Coefficient(self.values * other, self.starts)
        starts = self._starts_with(other)
        return Coefficient(self.on(starts) * other.on(starts), starts)

    def _starts_with(self, other: "Coefficient") -> Ints:
        return (
            self.starts
            if len(other.starts) == 1 or other.starts is self.starts
            else np.union1d(self.starts, other.starts)
        )


def by_year(values: Floats | Sequence[float]) -> Coefficient:
    """Return a coefficient that changes only from year to year."""
    return Coefficient(np.asarray(values, float)[:, None, None])


class Source(Protocol):
    """One or more series that are worked out together."""

    @property
    def key(self) -> str:
        """It is the same only for sources that give the same series."""

    def series(self, drawn: Drawn) -> list[Floats]:
        """Return each series, with a last axis of half-hours for each of the days drawn."""


@dataclass(frozen=True)
class Table:
    """A series with a row of half-hours for each recent day, or else for a day off and a working day."""

    rows: Floats
    key: str

    def series(self, drawn: Drawn) -> list[Floats]:
        return [self.rows.take(drawn.is_working.astype(int) if len(self.rows) == 2 else drawn.like_row, axis=0)]


def table(rows: Floats) -> Table:
    """Return the rows as a source."""
    rows = np.ascontiguousarray(rows, np.float32)
    return Table(rows, hashlib.sha256(rows.tobytes()).hexdigest())


FLAT = table(np.ones((2, PER_DAY)))


@dataclass(frozen=True)
class Term:
    step: str
    """The step of the forecast that it belongs to."""
    source: Source
    coefficient: Coefficient
    series: int = 0
    """Which of the source's series it multiplies."""


def scaled(terms: Iterable[Term], factor: Coefficient | float, step: str) -> list[Term]:
    """Return the terms times a factor, all under one step."""
    return [replace(term, step=step, coefficient=term.coefficient * factor) for term in merged(terms)]


def in_year(terms: Iterable[Term], year: int, draws: Ints) -> list[Term]:
    """Return the terms of one year and some of its draws."""

    def cut(coefficient: Coefficient) -> Coefficient:
        values = coefficient.values[[year if len(coefficient.values) > 1 else 0]]
        return Coefficient(values[:, draws] if values.shape[1] > 1 else values, coefficient.starts)

    return [replace(term, coefficient=cut(term.coefficient)) for term in terms]


def merged(terms: Iterable[Term]) -> list[Term]:
    """Return one term for each series, without those that cancel. A source's terms are left next to each other."""
    totals: dict[tuple[str, int], Term] = {}
    for term in terms:
        key = (term.source.key, term.series)
        totals[key] = replace(term, coefficient=term.coefficient + totals[key].coefficient) if key in totals else term
    return [totals[key] for key in sorted(totals) if np.abs(totals[key].coefficient.values).max() > _NOTHING]


def simulate(terms: Iterable[Term], drawn: Drawn, years: int) -> Floats:
    """Return demand in MW by draw, year, day and half-hour."""
    draws, days = drawn.like_row.shape
    demand = np.zeros((draws, years, days * PER_DAY), np.float32)
    evaluated, is_first = _with_series(merged(terms), drawn), True
    while batch := list(islice(evaluated, _AT_A_TIME)):
        series = np.stack([one for _, one in batch], axis=1).reshape(draws, len(batch), -1)
        starts = np.unique(np.concatenate([term.coefficient.starts for term, _ in batch]))
        by_span = [np.broadcast_to(term.coefficient.on(starts), (years, draws, len(starts))) for term, _ in batch]
        coefficients = np.ascontiguousarray(np.transpose(by_span, (3, 2, 1, 0)), np.float32)
        for own, (start, stop) in zip(coefficients, pairwise([*starts * PER_DAY, None]), strict=True):
            if is_first:
                np.matmul(own, series[..., start:stop], out=demand[..., start:stop])
            else:
                demand[..., start:stop] += own @ series[..., start:stop]
        is_first = False
    return demand.reshape(draws, years, days, PER_DAY)


def steps_at(terms: Iterable[Term], drawn: Drawn, moments: Ints) -> dict[str, Floats]:
    """Return each step's MW at the given half-hours of the season, whose last two axes are year and draw."""
    day, half_hour = np.divmod(moments, PER_DAY)
    year, draw = np.indices(moments.shape[-2:])
    in_series = np.arange(moments.size).reshape(moments.shape) * PER_DAY + half_hour
    steps: dict[str, Floats] = {}
    for term, series in _with_series(sorted(terms, key=lambda term: term.source.key), drawn[draw, day]):
        values, starts = term.coefficient.values, term.coefficient.starts
        coefficient = np.broadcast_to(values, (*year.shape, len(starts)))[
            year, draw, np.searchsorted(starts, day, "right") - 1
        ]
        steps[term.step] = steps.get(term.step, 0) + coefficient * series.take(in_series)
    return steps


def _with_series(terms: list[Term], drawn: Drawn) -> Iterator[tuple[Term, Floats]]:
    key, series = None, []
    for term in terms:
        if term.source.key != key:
            key, series = term.source.key, term.source.series(drawn)
        yield term, series[term.series]
