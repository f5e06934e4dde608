-- The active power forecast on each basis, with industrial loads added back and the POEs kept in order:
-- none may be lower than a milder one above POE50, or higher than a more severe one below it.
with by_basis as (
    select
        *,
        'non_coincident' as basis,
        null as diversity_mw,
        indexed_mw - unreconciled_non_coincident_mw as reconciliation_mw,
        non_coincident_mw - indexed_mw as diversity_cap_mw,
        non_coincident_mw + industrial_loads_mw as unordered_mw
    from {{ ref('cp_reconciled') }}
    union all by name
    select
        *,
        'coincident' as basis,
        unreconciled_coincident_mw - unreconciled_non_coincident_mw as diversity_mw,
        coincident_mw - unreconciled_coincident_mw as reconciliation_mw,
        coincident_mw + industrial_loads_mw as unordered_mw
    from {{ ref('cp_reconciled') }}
)

select
    asset_id,
    scenario,
    season,
    season_year,
    basis,
    poe,
    diversity_mw,
    reconciliation_mw,
    diversity_cap_mw,
    industrial_loads_mw,
    case
        when poe <= 50 then max(unordered_mw) filter (poe <= 50) over (one_season order by poe desc)
        else min(unordered_mw) filter (poe >= 50) over (one_season order by poe asc)
    end as demand_mw,
    demand_mw - unordered_mw as poe_order_mw
from by_basis
window one_season as (partition by asset_id, scenario, season, season_year, basis)
