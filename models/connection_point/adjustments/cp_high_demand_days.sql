-- PV output through each of the top five demand days of those seasons (AEMO 2016 §2.6.1).
select
    days.asset_id,
    days.season,
    half_hours.interval_end,
    half_hours.half_hour,
    traces.output_per_unit
from {{ ref('cp_recent_days') }} as days
inner join {{ ref('pv_sources') }} using (asset_id)
inner join {{ ref('half_hours') }} as half_hours using (region_id, local_date)
inner join {{ ref('pv_traces') }} as traces using (pv_source_id, interval_end)
where days.demand_rank <= 5
