select
    asset_id,
    season,
    season_year::integer as season_year,
    poe::integer as poe,
    round(demand_mw, 6) as demand_mw
from {{ ref('cp_normalised') }}
order by all
