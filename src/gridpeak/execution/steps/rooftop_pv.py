"""Rooftop PV output: through history at each site, and on each asset's high-demand days."""

import numpy as np
import pandas as pd
import pyarrow as pa

from gridpeak.settings import RooftopPv
from gridpeak.stats.pv_output import Site, modelled_output
from gridpeak.stats.pv_profile import HALF_HOURS, smooth_profile

TRACE_COLUMNS = pa.schema({"interval_end": pa.timestamp("us"), "output_per_unit": pa.float64(), "source": pa.string()})
PROFILE_COLUMNS = pa.schema({"half_hour": pa.int8(), "output_per_unit": pa.float64()})


def site_trace(
    days: pd.DataFrame, observations: pd.DataFrame, samples: pd.DataFrame, settings: RooftopPv
) -> pd.DataFrame:
    """Return one station's modelled PV output, per unit of capacity."""
    station, site = days["station_id"].iloc[0], Site(*days.iloc[0][["latitude", "longitude", "market_minutes"]])
    own = observations[observations["station_id"] == station].sort_values("observed_at")
    sample = samples[samples["station_id"] == station].set_index("interval_end")["output_per_unit"]
    return modelled_output(days, own, sample, site, settings)


def high_demand_day_profile(days: pd.DataFrame) -> pd.DataFrame:
    """Return the smoothed PV output, per unit of capacity, in each half-hour of the days given."""
    profile = smooth_profile(days["half_hour"].to_numpy(int), days["output_per_unit"].to_numpy())
    return pd.DataFrame({"half_hour": np.arange(HALF_HOURS), "output_per_unit": profile})
