"""Each region's public holidays."""

import holidays
import pandas as pd
import pyarrow as pa

from gridpeak.settings import Calendar

COLUMNS = pa.schema({"local_date": pa.date32(), "holiday_name": pa.string()})


def public_holidays(region: pd.DataFrame, settings: Calendar) -> pd.DataFrame:
    """`region` is one row: holiday_state, calendar_from and last_day."""
    state, first, last = region.iloc[0][["holiday_state", "calendar_from", "last_day"]]
    public = holidays.country_holidays("AU", subdiv=state, years=range(first.year, last.year + 1), language="en_AU")
    names = dict.fromkeys(settings.extra_holidays, "Local holiday") | dict(public)
    return pd.DataFrame(names.items(), columns=COLUMNS.names)
