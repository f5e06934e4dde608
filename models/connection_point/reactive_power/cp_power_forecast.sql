-- Reactive and apparent power at the time of maximum active power (AEMO 2016 Table 11).
select
    asset_id,
    forecast.scenario,
    season,
    forecast.season_year,
    forecast.basis,
    forecast.poe,
    forecast.demand_mw,
    {{ power_triangle('forecast.demand_mw', 'factors') }}
from {{ ref('cp_forecast') }} as forecast
left join {{ ref('cp_power_factors') }} as factors using (asset_id, season)
