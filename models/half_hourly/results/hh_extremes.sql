-- The POEs of the simulated extremes (AusNet 2025 §2.2.6), in parts. A null season_year is today's drivers.
with hh_simulated as (
    select * from {{ ref('hh_simulated') }}
),

extremes as (
    select
        asset_id,
        unnest(extremes, max_depth := 2) -- noqa: AL03
    from hh_simulated
),

summed as (
    select
        *,
        if(extreme = 'max', 1, -1) as direction,
        base_mw + customers_mw + annual_drivers_mw + rooftop_pv_mw + list_sum(added_mw) as parts_mw,
        max(parts_mw) filter (basis = 'non_coincident')
            over (partition by asset_id, scenario, season, season_year, extreme, poe) as own_mw
    from extremes
)

-- Demand at the system's extreme cannot go beyond the asset's own.
select
    * exclude (direction, parts_mw, own_mw),
    direction * least(direction * parts_mw, direction * own_mw) as simulated_mw,
    if(basis = 'coincident', simulated_mw - parts_mw, null) as diversity_cap_mw
from summed
