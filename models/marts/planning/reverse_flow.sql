select
    asset_id,
    method,
    scenario,
    poe,
    min(season_year) filter (demand_mw < 0) as first_year,
    first(season order by season_year, demand_mw, season) filter (demand_mw < 0) as season,
    min(demand_mw) as lowest_mw,
    max(season_year) as last_year
from {{ ref('demand_forecast') }}
where extreme = 'min' and basis = 'non_coincident'
group by all
order by all
