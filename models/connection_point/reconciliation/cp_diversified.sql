-- Each asset's own load at its own peak and at the system's (AEMO 2016 Table 5).
with cp_own_loads as (
    select * from {{ ref('cp_own_loads') }}
)

select
    asset_id,
    scenario,
    season,
    season_year,
    poe,
    'max' as extreme,
    unnest(['non_coincident', 'coincident']) as basis,
    unnest([demand_mw, demand_mw * diversity_factor]) as own_mw
from cp_own_loads
