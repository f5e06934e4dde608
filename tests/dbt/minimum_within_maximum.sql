-- An asset's own minimum is never above its maximum, whatever load it loses.
-- A plan that is in only some of the calibrated draws may put the POE50 minimum above a less likely maximum.
select
    asset_id,
    method,
    scenario,
    season,
    season_year
from {{ ref('demand_forecast') }}
where basis = 'non_coincident'
group by all
having max(demand_mw) filter (extreme = 'min') > 1e-5 + greatest(
        min(demand_mw) filter (extreme = 'max'),
        min(demand_mw) filter (method = 'calibrated' and poe = 50)
    )
