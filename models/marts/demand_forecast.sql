select
    asset_id,
    'connection_point' as method,
    scenario,
    season,
    season_year::integer as season_year,
    'max' as extreme,
    basis,
    poe::integer as poe,
    (100 - poe) / 100 as quantile,
    round(demand_mw, 6) as demand_mw,
    round(reactive_mvar, 6) as reactive_mvar,
    round(apparent_mva, 6) as apparent_mva
from {{ ref('cp_power_forecast') }}
order by all
