-- Reactive and apparent power at the time of maximum active power (AEMO 2016 Table 11).
select
    asset_id,
    forecast.scenario,
    season,
    forecast.season_year,
    forecast.basis,
    forecast.poe,
    forecast.demand_mw,
    abs(forecast.demand_mw) * sin(acos(factors.power_factor)) / factors.power_factor
    * if(factors.sense = 'leading', -1, 1) as reactive_mvar,
    abs(forecast.demand_mw) / factors.power_factor as apparent_mva
from {{ ref('cp_forecast') }} as forecast
left join {{ ref('cp_power_factors') }} as factors using (asset_id, season)
