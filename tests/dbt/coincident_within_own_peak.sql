-- The implied diversity factor is at most 1 (AEMO 2016 §2.7.3).
select
    asset_id,
    method,
    scenario,
    season,
    season_year,
    poe
from {{ ref('demand_forecast') }}
where extreme = 'max'
group by all
having max(demand_mw) filter (basis = 'coincident') > max(demand_mw) filter (basis = 'non_coincident') + 1e-5
