"""A digest of each market day of the five-minute inputs, by which a refresh finds the first day that has changed."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from gridpeak.contract.kinds.market import MW
from gridpeak.ingest.landing import Landing
from gridpeak.storage.scratch_database import connect, literal_path

_DIGESTS = """
    select (interval_end - interval 5 minute)::date, sum(hash(hash(each_row))),
        count(distinct interval_end) filter (coalesce(*columns('_mw$')) between {} and {})
    from read_parquet($files) as each_row group by all
""".format(*MW)
_WELL_COVERED = 144


@dataclass(frozen=True)
class MarketDays:
    digests: dict[tuple[str, date | None], int]
    """By input kind and day. A row without a time, which validation refuses, has None."""
    well_covered: list[date]
    """The days that have dispatch for half of their intervals or more."""

    def unchanged_until(self, earlier: "MarketDays", limits: list[datetime]) -> datetime | None:
        """Return a midnight that is a well-covered day before any change, and before each of `limits`, or None.

        That day is the margin for runs whose hour reaches into the change, and it fixes where the present is.
        """
        changed = [
            key[1] for key in self.digests | earlier.digests if self.digests.get(key) != earlier.digests.get(key)
        ]
        first = min([*(day or date.min for day in changed), *((at - timedelta(minutes=5)).date() for at in limits)])
        before = [day for day in self.well_covered if day < first]
        return datetime.combine(max(before), time()) if before else None


def market_days(landing: Landing) -> MarketDays:
    """Return the digests of the landed dispatch and half-hourly forecast."""
    digests, well_covered = {}, []
    with connect() as connection:
        for kind in ("dispatch", "half_hour_forecast"):
            files = [literal_path(file.parquet) for file in landing.of(kind) if file.rows]
            for day, digest, intervals in connection.execute(_DIGESTS, {"files": files}).fetchall() if files else ():
                digests[kind, day] = digest
                if kind == "dispatch" and intervals >= _WELL_COVERED:
                    well_covered.append(day)
    return MarketDays(digests, well_covered)
