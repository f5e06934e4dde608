-- The block loads and transfers that history is known to hold. A plan with a scenario or a chance is not one of them
-- just because its date has passed: unless the meter shows it, it is overdue. Without detection, nothing can show it.
select
    plans.*,
    regions.data_ends_on
from {{ ref('stg_load_changes') }} as plans
inner join {{ ref('assets') }} using (asset_id)
inner join {{ ref('region_records') }} as regions using (region_id)
where plans.starts_on <= regions.data_ends_on and plans.scenario = 'central'
    and (plans.probability = 1 or (plans.probability > 0 and not {{ setting('detection.enabled') }}))
