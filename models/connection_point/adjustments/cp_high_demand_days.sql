-- PV output through each of the top five demand days of those seasons (AEMO 2016 §2.6.1).
with days as (
    select * from {{ ref('cp_recent_days') }}
),

pv_sources as (
    select * from {{ ref('pv_sources') }}
),

half_hours as (
    select * from {{ ref('half_hours') }}
),

traces as (
    select * from {{ ref('pv_traces') }}
)

select
    days.asset_id,
    days.season,
    half_hours.interval_end,
    half_hours.half_hour,
    traces.output_per_unit
from days
inner join pv_sources using (asset_id)
inner join half_hours using (region_id, local_date)
inner join traces using (pv_source_id, interval_end)
where days.demand_rank <= 5
