-- A run is recorded only once its forecast is in.
-- depends_on: {{ ref('predispatch_forecast') }}
select
    region_id,
    run_interval_end,
    inputs_hash,
    is_due as is_fresh
from {{ ref('pd_runs') }}
