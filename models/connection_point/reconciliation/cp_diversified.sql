-- The unreconciled forecast at each asset's own peak and at the system's (AEMO 2016 Table 5).
select
    asset_id,
    region_id,
    scenario,
    season,
    season_year,
    poe,
    demand_mw as non_coincident_mw,
    demand_mw * diversity_factor as coincident_mw,
    transfers_mw,
    industrial_loads_mw,
    asset_id in (select asset_id from {{ ref('cp_members') }} where group_kind = 'region') as is_connection_point
from {{ ref('cp_unreconciled') }}
