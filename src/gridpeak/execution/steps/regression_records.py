"""The statistics of regressions and tests, as the list columns that the regression marts unnest."""

from collections.abc import Sequence

import pyarrow as pa

from gridpeak.stats.ols import HypothesisTest, Regression

_COEFFICIENT = pa.struct(
    {"term": pa.string(), **dict.fromkeys(["coefficient", "standard_error", "t_statistic", "p_value"], pa.float64())}
)
_REGRESSION = pa.struct(
    {
        "regression": pa.string(),
        "is_used": pa.bool_(),
        **dict.fromkeys(["first_year", "last_year", "base_year", "observations"], pa.int64()),
        **dict.fromkeys(["model_degrees_of_freedom", "residual_degrees_of_freedom"], pa.int64()),
        **dict.fromkeys(["r_squared", "residual_standard_error", "durbin_watson"], pa.float64()),
        **dict.fromkeys(["f_statistic", "f_p_value"], pa.float64()),
        "coefficients": pa.list_(_COEFFICIENT),
    }
)
_TEST = pa.struct(
    {
        "test": pa.string(),
        **dict.fromkeys(["p_value", "statistic"], pa.float64()),
        **dict.fromkeys(["restrictions", "degrees_of_freedom"], pa.int64()),
    }
)
RECORD_COLUMNS = {"regressions": pa.list_(_REGRESSION), "tests": pa.list_(_TEST)}


def regression_record(
    name: str, fit: Regression, terms: Sequence[str], years: Sequence[int], is_used: bool, base_year: int | None = None
) -> dict[str, object]:
    """Return one element of the `regressions` column. `years` are the seasons that were fitted, in order."""
    return {
        "regression": name,
        "is_used": is_used,
        "first_year": years[0],
        "last_year": years[-1],
        "base_year": base_year,
        **fit.diagnostics(),
        "coefficients": fit.coefficient_table(terms),
    }


def hypothesis_records(**tests: HypothesisTest) -> list[dict[str, object]]:
    """Return the value of the `tests` column, with each test named by its keyword."""
    return [{"test": name, **vars(test)} for name, test in tests.items()]
