-- Half-hours in which a meter is stuck on one value. The first of them may be real, and stays.
with unchanged as (
    select
        asset_id,
        interval_end
    from {{ ref('recorded_demand') }}
    qualify demand_mw = lag(demand_mw) over (partition by asset_id order by interval_end) and demand_mw != 0
),

runs as (
    select
        *,
        {{ run_id('asset_id') }} as run_id
    from unchanged
),

stuck as (
    select *
    from runs
    qualify count(*) over (partition by asset_id, run_id) + 1 >= 2 * {{ setting('cleaning.flat_line_hours') }}
),

record_lengths as (
    select
        asset_id,
        sum(half_hours) as half_hours
    from {{ ref('recorded_days') }}
    group by all
)

select
    asset_id,
    stuck.interval_end
from stuck
inner join record_lengths using (asset_id)
-- A load that is flat for most of its life is steady, or coarsely metered; it is not stuck.
qualify count(*) over (partition by asset_id) < 0.5 * record_lengths.half_hours
