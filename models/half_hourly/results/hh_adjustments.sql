-- Where large customers and plans take each asset's usual extremes, so that its days and durations can follow them.
-- Beyond those extremes its demand keeps its spread, in proportion to the load that has moved in or out.
with hh_forecast as (
    select * from {{ ref('hh_forecast') }}
)

select
    asset_id,
    scenario,
    season,
    season_year,
    max(simulated_mw) filter (extreme = 'max') as usual_max_mw,
    max(simulated_mw) filter (extreme = 'min') as usual_min_mw,
    max(demand_mw) filter (extreme = 'max') as adjusted_max_mw,
    max(demand_mw) filter (extreme = 'min') as adjusted_min_mw,
    greatest(1 + if(usual_max_mw > 0, max(moved_mw) filter (extreme = 'max') / usual_max_mw, 0), 0) as spread_factor
from hh_forecast
where basis = 'non_coincident' and poe = 50
group by all
