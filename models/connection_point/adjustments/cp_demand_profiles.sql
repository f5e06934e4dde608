-- Underlying demand through a typical high-demand day: each half-hour's 99th percentile (AEMO 2016 §2.6.1).
with demand as (
    select * from {{ ref('underlying_demand') }}
),

days as (
    select * from {{ ref('cp_recent_days') }}
),

percentiles as (
    select
        asset_id,
        days.season,
        demand.half_hour,
        quantile_cont(demand.underlying_mw, 0.99) as demand_mw
    from demand
    inner join days using (asset_id, local_date)
    group by all
)

select
    *,
    demand_mw / max(demand_mw) over (partition by asset_id, season) as share_of_peak
from percentiles
qualify max(demand_mw) over (partition by asset_id, season) > 0
