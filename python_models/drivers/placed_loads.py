from typing import Any

from gridpeak.execution.steps import load_parcels


def model(dbt: Any, session: Any) -> Any:
    stages, starting_loads, scenarios = dbt.ref("plan_stages"), dbt.ref("starting_loads"), dbt.ref("scenarios")
    return load_parcels.place_plans(
        stages.order("plan_id, starts_on").to_arrow_table().to_pylist(),
        starting_loads.order("asset_id").to_arrow_table().to_pylist(),
        scenarios.to_arrow_table()["scenario"].to_pylist(),
    )
