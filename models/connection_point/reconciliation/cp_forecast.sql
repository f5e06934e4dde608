-- The active power forecast on each basis, with industrial loads added back.
with cp_reconciled as (
    select * from {{ ref('cp_reconciled') }}
),

by_basis as (
    select
        *,
        reconciled_mw + industrial_loads_mw as unordered_mw
    from cp_reconciled
),

-- POEs must not cross. Working outward from POE50, a gap that points the wrong way closes.
gaps as (
    select
        *,
        sign(50 - poe) as side,
        max(unordered_mw) filter (poe = 50) over one_season as median_mw,
        side * (unordered_mw - if(
            poe < 50,
            lead(unordered_mw) over (one_season order by poe),
            lag(unordered_mw) over (one_season order by poe)
        )) as gap_mw
    from by_basis
    window one_season as (partition by asset_id, scenario, season, season_year, basis)
),

-- The other connection points' gaps then shrink in step, so that coincident forecasts still add up to the system's.
closed_gaps as (
    select
        *,
        greatest(gap_mw, 0) * case
            when basis = 'coincident' and is_connection_point
                then greatest(sum(gap_mw) over one_level / nullif(sum(greatest(gap_mw, 0)) over one_level, 0), 0)
            else 1
        end as closed_gap_mw
    from gaps
    window one_level as (partition by region_id, scenario, season, season_year, basis, poe, is_connection_point)
),

ordered as (
    select
        *,
        median_mw + side * sum(closed_gap_mw) over (
            partition by asset_id, scenario, season, season_year, basis, side order by abs(50 - poe)
        ) as ordered_mw
    from closed_gaps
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
    if(
        basis = 'coincident',
        ordered_mw,
        max(ordered_mw) over (partition by asset_id, scenario, season, season_year, poe)
    )
        as demand_mw,
    demand_mw - unordered_mw as poe_order_mw
from ordered
