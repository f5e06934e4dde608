-- Both forecasts reconciled (AEMO 2016 Tables 7 and 10), with the implied diversity factor capped at 1 (§2.7.3).
-- Where the assets are only part of the system, its growth says nothing of their block loads, which stay as listed.
with unreconciled as (
    select * from {{ ref('cp_unreconciled') }}
),

factors as (
    select * from {{ ref('cp_reconciliation_factors') }}
),

scaled as (
    select
        unreconciled.*,
        if(factors.reconciliation = 'growth_only', unreconciled.fixed_mw, 0) as unscaled_mw,
        unscaled_mw + (unreconciled.demand_mw - unscaled_mw)
        * if(unreconciled.basis = 'coincident', factors.scaling_factor, factors.index_ratio) as scaled_mw
    from unreconciled
    inner join factors using (region_id, scenario, season, season_year, poe)
    where unreconciled.is_in_service
)

select
    asset_id,
    region_id,
    scenario,
    season,
    season_year,
    basis,
    poe,
    is_connection_point,
    industrial_loads_mw,
    case
        when basis = 'coincident' then demand_mw - max(demand_mw) filter (basis = 'non_coincident') over both_bases
    end as diversity_mw,
    scaled_mw - demand_mw as reconciliation_mw,
    case
        when basis = 'non_coincident'
            then max(scaled_mw + industrial_loads_mw) over both_bases - scaled_mw - industrial_loads_mw
    end as diversity_cap_mw,
    scaled_mw + coalesce(diversity_cap_mw, 0) as reconciled_mw
from scaled
window both_bases as (partition by asset_id, scenario, season, season_year, poe)
