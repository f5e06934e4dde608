-- An asset's own minimum is never above its maximum, whatever load it loses.
select
    asset_id,
    method,
    scenario,
    season,
    season_year
from {{ ref('demand_forecast') }}
where basis = 'non_coincident'
group by all
having max(demand_mw) filter (extreme = 'min') > min(demand_mw) filter (extreme = 'max') + 1e-5
