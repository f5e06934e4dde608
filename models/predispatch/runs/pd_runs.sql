-- A wanted run is due unless the record holds one that stays.
with wanted_runs as (
    select * from {{ ref('pd_wanted_runs') }}
),

earlier_runs as (
    select * from {{ ref('pd_earlier_runs') }}
)

select
    wanted_runs.*,
    coalesce(earlier_runs.is_replaced, true) as is_due
from wanted_runs
left join earlier_runs using (region_id, run_interval_end)
