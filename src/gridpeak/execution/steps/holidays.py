"""Each region's public holidays and weekend."""

import pandas as pd
import pyarrow as pa

from gridpeak.settings import Calendar, countries

COLUMNS = pa.schema({"local_date": pa.date32(), "holiday_name": pa.string()})


def public_holidays(region: pd.DataFrame, settings: Calendar) -> pd.DataFrame:
    """`region` is one row: country, subdivision, calendar_from and last_day."""
    country, state, first, last = region.iloc[0][["country", "subdivision", "calendar_from", "last_day"]]
    public = countries.public_holidays(country, state if pd.notna(state) else None, range(first.year, last.year + 1))
    names = dict.fromkeys(settings.extra_holidays, "Local holiday") | public
    return pd.DataFrame(names.items(), columns=COLUMNS.names)


def weekend_of(days: pd.DataFrame) -> tuple[int, ...]:
    """Return the days of rest, with Monday as 0, from rows of calendar_days that are indexed by their date."""
    return tuple(sorted(set(days.index[days["is_weekend"].eq(True)].day_of_week.tolist()))) or (5, 6)
