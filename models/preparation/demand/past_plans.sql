-- The block loads and transfers that history is known to hold. A plan with a scenario or a chance is not one of them
-- just because its date has passed: unless the meter shows it, it is overdue. Without detection, nothing can show it.
with plans as (
    select * from {{ ref('stg_load_changes') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('region_records') }}
)

select
    plans.*,
    regions.data_ends_on
from plans
inner join assets using (asset_id)
inner join regions using (region_id)
where plans.starts_on <= regions.data_ends_on and plans.scenario = 'central'
    and (plans.probability = 1 or (plans.probability > 0 and not {{ setting('detection.enabled') }}))
