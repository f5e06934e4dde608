from typing import Any

from gridpeak.execution.steps import exceedance, runner


def model(dbt: Any, session: Any) -> Any:
    return exceedance.binomial_tests(runner.to_frame(dbt.ref("backtest_tallies")))
