{% set keys = 'asset_id, method, scenario, season, season_year, extreme, basis, poe' %}

with forecast as (
    select * from {{ ref('cp_forecast') }}
),

own as (
    select * from {{ ref('cp_own_loads') }}
),

cp_unreconciled as (
    select * from {{ ref('cp_unreconciled') }}
),

hh_forecast as (
    select * from {{ ref('hh_forecast') }}
),

cal_forecast as (
    select * from {{ ref('cal_forecast') }}
),

added_load_kinds as (
    select * from {{ ref('added_load_kinds') }}
),

connection_point as (
    select
        forecast.*,
        'connection_point' as method,
        'max' as extreme,
        own.start_mw as normalised_start_mw,
        own.trend_offset_mw,
        own.growth_mw,
        own.energy_efficiency_mw,
        own.rooftop_pv_mw,
        planned.block_loads_mw,
        planned.transfers_mw
    from forecast
    inner join own using (asset_id, scenario, season, season_year, poe)
    inner join (select * exclude (basis) from cp_unreconciled where basis = 'non_coincident') as planned
        using (asset_id, scenario, season, season_year, poe)
),

half_hourly as (
    select
        *,
        'half_hourly' as method
    from hh_forecast
),

calibrated as (
    select
        *,
        'calibrated' as method
    from cal_forecast
),

steps as (
    select
        {{ keys }},
        {{ as_steps([
            'normalised_start', 'trend_offset', 'growth', 'block_loads', 'transfers', 'energy_efficiency',
            'rooftop_pv', 'diversity', 'reconciliation', 'diversity_cap', 'industrial_loads', 'poe_order'
        ]) }}
    from connection_point
    union all
    select
        {{ keys }},
        {%- set before = ['base', 'customers', 'annual_drivers', 'rooftop_pv'] %}
        {%- set after = ['diversity_cap', 'industrial_loads', 'block_loads', 'transfers', 'poe_order'] %}
        unnest(list_concat({{ before }}, added.loads, {{ after }})) as step,
        unnest(generate_series(1, {{ (before + after) | length }} + len(added.loads))) as step_order,
        unnest(list_concat(
            [{{ before | join('_mw, ') }}_mw],
            list_resize(coalesce(half_hourly.added_mw, []), len(added.loads), 0),
            [{{ after | join('_mw, ') }}_mw]
        )) as change_mw
    from half_hourly
    cross join (select list(load order by load_order) as loads from added_load_kinds) as added
    union all
    select
        {{ keys }},
        unnest(list_append(steps, 'poe_order')) as step,
        unnest(generate_series(1, len(steps) + 1)) as step_order,
        unnest(list_append(changes_mw, poe_order_mw)) as change_mw
    from calibrated
),

-- Rounding the running total, not each change, keeps the rounded changes adding up.
running as (
    select
        *,
        round(sum(change_mw) over (partition by {{ keys }} order by step_order), 6) as running_mw
    from steps
    where change_mw is not null and {{ is_published('method') }}
)

select
    asset_id,
    method,
    scenario,
    season,
    season_year::integer as season_year,
    extreme,
    basis,
    poe::integer as poe,
    step_order::integer as step_order,
    step,
    round(running_mw - lag(running_mw, 1, 0) over (partition by {{ keys }} order by step_order), 6) as change_mw,
    running_mw
from running
order by all
