"""Three weeks of a made-up region's five-minute demand, with the other inputs that AEMO's files would give."""

import numpy as np
import pandas as pd

from gridpeak.demo import truth
from gridpeak.demo.weather import spells


def five_minute_demand(ends: pd.DatetimeIndex, generator: np.random.Generator, region_id: str) -> pd.DataFrame:
    """A daily shape, which the weather stretches for hours at a time, and the meter's noise."""
    hours = (ends.hour + ends.minute / 60).to_numpy()
    humps = sum(height * np.exp(-0.5 * ((hours - hour) / 2.2) ** 2) for hour, height in ((8, 900), (18.5, 2200)))
    weather = np.convolve(spells(generator, len(ends) + 35, 0.995), np.hanning(36) / 17.5, "valid")
    demand = (
        6200 + humps * np.where(ends.day_of_week > 4, 0.8, 1) + 350 * weather + 20 * spells(generator, len(ends), 0.6)
    )
    return pd.DataFrame(
        {
            "region_id": region_id,
            "interval_end": ends,
            "initial_supply_mw": (np.r_[demand[0], demand[:-1]] + 60 + generator.normal(0, 8, len(ends))).round(2),
            "total_demand_mw": demand.round(2),
        }
    )


def market_inputs(generator: np.random.Generator) -> dict[str, pd.DataFrame]:
    ends = pd.date_range(end=f"{truth.DEMAND_ENDS} 17:00", periods=21 * 288, freq="5min")
    dispatch = five_minute_demand(ends, generator, truth.REGION)
    later = five_minute_demand(pd.date_range(ends[-1], periods=37, freq="5min")[1:], generator, truth.REGION)
    half_hours = pd.concat([dispatch, later]).query("interval_end.dt.minute % 30 == 0")
    forecast_mw = half_hours["total_demand_mw"] + 120 * spells(generator, len(half_hours), 0.9)
    return {
        "dispatch/five_minutes.csv": dispatch,
        "dispatch_caps.csv": pd.DataFrame({"region_id": [truth.REGION], "lower_cap_mw": -300, "upper_cap_mw": 300}),
        "half_hour_forecast/issued.csv": half_hours[["region_id", "interval_end"]].assign(
            demand_mw=forecast_mw.round()
        ),
    }
