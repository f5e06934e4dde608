-- The half-hourly method's forecast, in its parts: the simulation, then large customers and plans (AusNet 2025 §2.2.7).
-- Each plan is weighted by its probability.
{% set parts = ['base', 'customers', 'annual_drivers', 'rooftop_pv'] %}
{% set keys = 'asset_id, scenario, season, season_year, extreme, basis' %}

with hh_extremes as (
    select * from {{ ref('hh_extremes') }}
),

hh_cases as (
    select * from {{ ref('hh_cases') }}
),

blocks as (
    select * from {{ ref('hh_block_loads') }}
),

customers as (
    select * from {{ ref('large_customer_loads') }}
),

simulated as (
    select * rename (simulated_mw as own_mw) from hh_extremes
    where season_year is not null
),

moved as (
    {{ moved_loads('simulated', 'true') }}
),

cases as (
    select *
    from hh_cases
    cross join (select unnest(['max', 'min']) as extreme) as extremes
    cross join (select unnest(['non_coincident', 'coincident']) as basis) as bases
    cross join (select unnest({{ setting('poe_levels') }}) as poe) as levels
),

adjusted as (
    select
        cases.*,
        {%- for part in parts %}
            coalesce(simulated.{{ part }}_mw, 0) as {{ part }}_mw,
        {%- endfor %}
        simulated.added_mw,
        simulated.diversity_cap_mw,
        simulated.own_mw as simulated_mw,
        coalesce(moved.transfers_mw + moved.losses_mw, 0) as moved_mw,
        coalesce(customers.industrial_loads_mw, 0) as industrial_loads_mw,
        coalesce(blocks.block_loads_mw, 0) + coalesce(moved.losses_mw, 0) as block_loads_mw,
        coalesce(blocks.transfers_mw, 0) + coalesce(moved.transfers_mw, 0) as transfers_mw,
        coalesce(simulated_mw, 0) + moved_mw + coalesce(customers.industrial_loads_mw, 0)
        + coalesce(blocks.block_loads_mw + blocks.transfers_mw, 0) as adjusted_mw
    from cases
    left join simulated using ({{ keys }}, poe)
    left join moved using ({{ keys }}, poe)
    left join blocks using ({{ keys }})
    left join customers using ({{ keys }})
),

ordered as (
    {{ in_order('adjusted', 'adjusted_mw') }}
)

select
    * exclude (adjusted_mw),
    if(abs(demand_mw - adjusted_mw) > 1e-9, demand_mw - adjusted_mw, null) as poe_order_mw
from ordered
