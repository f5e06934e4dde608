-- Underlying demand through a typical high-demand day: each half-hour's 99th percentile (AEMO 2016 §2.6.1).
with demand as (
    select * from {{ ref('underlying_demand') }}
),

days as (
    select * from {{ ref('cp_recent_days') }}
),

-- quantile_cont would hold every reading in memory. The percentile lies among the highest four of each year.
highest as (
    select
        asset_id,
        days.season,
        demand.half_hour,
        max(demand.underlying_mw, 4 * {{ setting('connection_point.profile_years') }} + 2) as highest_mw,
        1 + (count(demand.underlying_mw) - 1) / 100 as place
    from demand
    inner join days using (asset_id, local_date)
    group by all
),

percentiles as (
    select
        asset_id,
        season,
        half_hour,
        highest_mw[floor(place)::integer] * (1 - place % 1) + highest_mw[ceil(place)::integer] * (place % 1)
            as demand_mw
    from highest
)

select
    *,
    demand_mw / max(demand_mw) over (partition by asset_id, season) as share_of_peak
from percentiles
qualify max(demand_mw) over (partition by asset_id, season) > 0
