-- Half-hours in which a meter is stuck on one value. The first of them may be real, and stays.
-- A run that long covers a whole block of half its length, so only days beside a flat block need be put in order.
with recorded_demand as not materialized (
    select * from {{ ref('recorded_demand') }}
),

recorded_days as (
    select * from {{ ref('recorded_days') }}
),

flat_blocks as (
    select
        asset_id,
        epoch_us(interval_end) // 1800000000 // floor({{ setting('cleaning.flat_line_hours') }})::bigint as block,
        {{ market_date('min(interval_end)') }} as day
    from recorded_demand
    group by all
    having min(demand_mw) = max(demand_mw) and min(demand_mw) != 0
),

near_days as (
    select distinct
        asset_id,
        day + unnest(generate_series(-reach, reach))::integer as day
    from flat_blocks
    cross join (select ceil({{ setting('cleaning.flat_line_hours') }} / 48)::bigint as reach) as limits
),

unchanged as (
    select
        demand.asset_id,
        demand.interval_end
    from recorded_demand as demand
    inner join near_days
        on demand.asset_id = near_days.asset_id and {{ market_date('demand.interval_end') }} = near_days.day
    qualify demand.demand_mw = lag(demand.demand_mw) over (partition by demand.asset_id order by demand.interval_end)
        and demand.demand_mw != 0
),

runs as (
    select
        *,
        {{ run_id('asset_id') }} as run_id
    from unchanged
),

stuck as (
    select
        *,
        count(*) over (partition by asset_id, run_id) + 1 as run_half_hours
    from runs
    qualify run_half_hours >= 2 * {{ setting('cleaning.flat_line_hours') }}
),

record_lengths as (
    select
        asset_id,
        sum(half_hours) as half_hours
    from recorded_days
    group by all
)

select
    asset_id,
    stuck.interval_end
from stuck
inner join record_lengths using (asset_id)
window one_asset as (partition by asset_id)
-- A load that is flat on many nights, or for most of its life, is steady or coarsely metered; it is not stuck.
qualify count(*) over one_asset < 0.5 * record_lengths.half_hours
    and (stuck.run_half_hours >= 48 or count(distinct stuck.run_id) over one_asset < record_lengths.half_hours / 480)
