-- Reactive and apparent power at the time of maximum active power (AEMO 2016 Table 11).
with forecast as (
    select * from {{ ref('cp_forecast') }}
),

factors as (
    select * from {{ ref('cp_power_factors') }}
)

select
    asset_id,
    forecast.scenario,
    season,
    forecast.season_year,
    forecast.basis,
    forecast.poe,
    forecast.demand_mw,
    {{ power_triangle('forecast.demand_mw', 'factors') }}
from forecast
left join factors using (asset_id, season)
