-- The block loads and transfers that history is known to hold. A plan with a scenario or a chance is not one of them
-- just because its date has passed: unless the meter shows it, it is overdue. Without detection, nothing can show it.
-- Nor has a plan started if the asset that it would load has read next to nothing ever since its date.
with plans as (
    select * from {{ ref('stg_load_changes') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

days as (
    select * from {{ ref('recorded_days') }}
),

still_idle as (
    select plans.plan_id
    from plans
    inner join days on plans.asset_id = days.asset_id and plans.starts_on <= days.day
    group by plans.plan_id, plans.change_mw, plans.uptake_years
    having max(coalesce(days.peak_magnitude_mw, 0)) < 0.05 * plans.change_mw / plans.uptake_years
)

select
    plans.*,
    regions.data_ends_on
from plans
anti join still_idle using (plan_id)
inner join assets using (asset_id)
inner join regions using (region_id)
where plans.starts_on <= regions.data_ends_on and plans.scenario = 'central'
    and (plans.probability = 1 or (plans.probability > 0 and not {{ setting('detection.enabled') }}))
