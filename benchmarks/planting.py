"""Plants events of known kind, size and length into real series, and scores what was found."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from gridpeak.stats.regression import Bools, Floats

DAY = 48
# Kind, label, and the shortest and longest length in half-hours.
MENU = (
    ("spike", "half an hour", 1, 1),
    ("outage", "1 hour to 2 days", 2, 2 * DAY),
    ("switching", "1 to 6 hours", 2, 12),
    ("switching", "6 hours to 2 days", 13, 2 * DAY),
    ("switching", "2 to 14 days", 2 * DAY + 1, 14 * DAY),
    ("switching", "2 weeks to 4 months", 14 * DAY + 1, 120 * DAY),
    ("dead_meter", "2 to 30 days", 2 * DAY, 30 * DAY),
    ("clock_shift", "4 to 30 days", 4 * DAY, 30 * DAY),
    ("permanent_step", "for good", 1, 1),
)
MIN_SHARE, MAX_SHARE = 0.1, 0.5
_CLEAR_DAYS = 30


@dataclass(frozen=True)
class Planted:
    kind: str
    duration: str
    start: int
    stop: int
    share_of_peak: float


def plant(demand: Floats, busy: Bools, generator: np.random.Generator) -> tuple[Floats, list[Planted]]:
    """About one event a year, at random times a month clear of each other and of `busy`, the series' own long events.

    Sizes are log-uniform from 10 to 50% of the peak of the year around, up or down, flat or in proportion to demand.
    """
    changed, busy, planted = demand.copy(), busy.copy(), []
    read = np.flatnonzero(~np.isnan(demand))
    turns = np.concatenate([generator.permutation(len(MENU)) for _ in range(3)])[: len(read) // (365 * DAY)]
    for kind, duration, shortest, longest in (MENU[turn] for turn in sorted(turns, reverse=True)):  # steps first
        length = round(np.exp(generator.uniform(np.log(shortest), np.log(longest))))
        margin = (250 if kind == "permanent_step" else _CLEAR_DAYS) * DAY
        for start in map(int, generator.choice(read, 50)):
            span, around = slice(start, start + length), slice(max(start - margin, 0), start + length + margin)
            is_inside = read[0] + margin < start < read[-1] - margin - length
            if is_inside and not busy[around].any() and np.isnan(demand[start - 2 : span.stop + 2]).mean() < 0.02:
                share = _apply(kind, changed, span, generator)
                busy[around if kind == "permanent_step" else span] = True
                planted.append(Planted(kind, duration, span.start, span.stop, share))
                break
    return changed, planted


def _apply(kind: str, demand: Floats, span: slice, generator: np.random.Generator) -> float:
    peak = float(np.nanquantile(demand[max(span.start - 182 * DAY, 0) : span.start + 182 * DAY], 0.999))
    share = float(np.exp(generator.uniform(np.log(MIN_SHARE), np.log(MAX_SHARE))))
    if kind == "clock_shift":
        demand[span] = np.roll(demand, generator.choice([-4, -3, -2, 2, 3, 4]))[span]
        return 1
    if kind in ("outage", "dead_meter"):
        left = generator.uniform(0.05, 0.2) * demand[span] if kind == "outage" else 0 * demand[span]
        demand[span] = left + generator.normal(0, 0.002 * peak, len(left))
        return -1
    # A step is planted backwards, into the past, so that today's level stays the real one.
    affected, sample = (
        (slice(0, span.start), slice(span.start - 14 * DAY, span.start)) if kind == "permanent_step" else (span, span)
    )
    size = share * peak * generator.choice([-1, 1])
    if size < -0.6 * np.nanmin(demand[affected][-365 * DAY :]):  # no more can be switched away than is there
        size = -size
    in_proportion = generator.random() < 0.5
    demand[affected] += size * (demand[affected] / np.nanmean(demand[sample]) if in_proportion else 1)
    return float(size / peak)


def score(planted: pd.DataFrame, found: pd.DataFrame, found_untouched: pd.DataFrame) -> pd.DataFrame:
    """Each has asset_id, kind, start, stop and share_of_peak.

    A planted event is recalled when findings of its kind cover half of it; a step, when one is within two days.
    Precision is over the findings of 10% of peak or more that the untouched series does not also give.
    """
    planted = planted.assign(
        noticed=[_covered(event, found) >= 0.5 for event in planted.itertuples()],
        recalled=[_covered(event, found[found["kind"] == event.kind]) >= 0.5 for event in planted.itertuples()],
    )
    found = found.assign(
        is_right=[_covered(event, planted[planted["kind"] == event.kind]) >= 0.5 for event in found.itertuples()],
        is_old=[_covered(event, found_untouched) >= 0.5 for event in found.itertuples()],
    )
    is_large = (found["share_of_peak"].abs() >= MIN_SHARE) | (found["kind"] == "clock_shift")
    new = found[found["is_right"] | (is_large & ~found["is_old"])]
    new = new.assign(duration=[_duration(event.kind, event.stop - event.start) for event in new.itertuples()])

    def table(keys: list[str]) -> pd.DataFrame:
        recall = (
            planted.assign(all="all")
            .groupby(keys)
            .agg(planted=("kind", "size"), noticed=("noticed", "mean"), recall=("recalled", "mean"))
        )
        return recall.join(
            new.assign(all="all").groupby(keys)["is_right"].agg(found="size", precision="mean"), how="outer"
        )

    return pd.concat([table(["kind", "duration"]), table(["all"]).set_axis([("all", "")])])


def _covered(event: pd.Series, others: pd.DataFrame) -> float:
    own = others[others["asset_id"] == event.asset_id]
    is_step = own["kind"] == "permanent_step"
    if event.kind == "permanent_step":
        return float(((own["start"][is_step] - event.start).abs() <= 2 * DAY).any())
    overlaps = np.minimum(own["stop"], event.stop) - np.maximum(own["start"], event.start)
    return float(overlaps[~is_step].clip(lower=0).sum() / (event.stop - event.start))


def _duration(kind: str, length: int) -> str:
    options = [(longest, label) for name, label, _, longest in MENU if name == kind]
    return next((label for longest, label in options if length <= longest), options[-1][1] if options else "any")
