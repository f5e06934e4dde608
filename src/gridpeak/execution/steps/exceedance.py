"""Whether a POE is exceeded as often as it says."""

import pandas as pd
import pyarrow as pa
from scipy.stats import binomtest


def binomial_tests(tallies: pd.DataFrame) -> pa.Table:
    """Return the two-sided p-value of each count of exceedances, if its POE (in per cent) were true."""
    counts = tallies[["poe", "cases", "exceedances"]].drop_duplicates().astype("int64")
    p_values = [binomtest(exceeded, cases, poe / 100).pvalue for poe, cases, exceeded in counts.itertuples(index=False)]
    return pa.Table.from_pandas(counts, preserve_index=False).append_column("p_value", pa.array(p_values, pa.float64()))
