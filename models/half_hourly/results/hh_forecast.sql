-- The half-hourly method's forecast, in its parts.
{% set parts = [
    'base', 'customers', 'annual_drivers', 'rooftop_pv', 'electric_vehicles', 'gas_electrification', 'batteries'
] %}

with cases as (
    select *
    from {{ ref('hh_adjustments') }}
    cross join (select unnest(['max', 'min']) as extreme) as extremes
    cross join (select unnest(['non_coincident', 'coincident']) as basis) as bases
    cross join (select unnest({{ setting('poe_levels') }}) as poe) as levels
)

select
    asset_id,
    scenario,
    season,
    season_year,
    extreme,
    basis,
    poe,
    {%- for part in parts %}
        coalesce(simulated.{{ part }}_mw, 0) as {{ part }}_mw,
    {%- endfor %}
    simulated.diversity_cap_mw,
    cases.industrial_loads_mw,
    cases.block_loads_mw * if(extreme = 'max', 1, cases.share_at_minimum) as block_loads_mw,
    cases.transfers_mw * if(extreme = 'max', 1, cases.share_at_minimum) as transfers_mw,
    coalesce(simulated.simulated_mw, 0) + cases.industrial_loads_mw
    + (cases.block_loads_mw + cases.transfers_mw) * if(extreme = 'max', 1, cases.share_at_minimum) as demand_mw
from cases
left join {{ ref('hh_extremes') }} as simulated using (asset_id, scenario, season, season_year, extreme, basis, poe)
