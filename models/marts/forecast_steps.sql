{% set steps = [
    'normalised_start', 'trend_offset', 'growth', 'block_loads', 'transfers', 'energy_efficiency', 'rooftop_pv',
    'diversity', 'reconciliation', 'diversity_cap', 'industrial_loads', 'poe_order'
] %}

with changes as (
    select
        forecast.*,
        unreconciled.start_mw as normalised_start_mw,
        unreconciled.* exclude (asset_id, scenario, season, season_year, poe, demand_mw, industrial_loads_mw)
    from {{ ref('cp_forecast') }} as forecast
    inner join {{ ref('cp_unreconciled') }} as unreconciled using (asset_id, scenario, season, season_year, poe)
),

steps as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        basis,
        poe,
        unnest({{ steps }}) as step,
        unnest(generate_series(1, {{ steps | length }})) as step_order,
        unnest([{{ steps | join('_mw, ') }}_mw]) as change_mw
    from changes
),

-- Rounding the running total, not each change, keeps the rounded changes adding up.
running as (
    select
        *,
        round(sum(change_mw) over (
            partition by asset_id, scenario, season, season_year, basis, poe order by step_order
        ), 6) as running_mw
    from steps
    where change_mw is not null
)

select
    asset_id,
    'connection_point' as method,
    scenario,
    season,
    season_year::integer as season_year,
    'max' as extreme,
    basis,
    poe::integer as poe,
    step_order::integer as step_order,
    step,
    round(running_mw - lag(running_mw, 1, 0) over (
        partition by asset_id, scenario, season, season_year, basis, poe order by step_order
    ), 6) as change_mw,
    running_mw
from running
order by all
