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

listed as (
    {%- set names = [
        'normalised_start', 'trend_offset', 'growth', 'block_loads', 'transfers', 'energy_efficiency',
        'rooftop_pv', 'diversity', 'reconciliation', 'diversity_cap', 'industrial_loads', 'poe_order'
    ] %}
    select
        {{ keys }},
        {{ names }} as steps,
        [{{ names | join('_mw, ') }}_mw] as changes_mw
    from connection_point
    union all
    select
        {{ keys }},
        {%- set before = ['base', 'customers', 'annual_drivers', 'rooftop_pv'] %}
        {%- set after = ['diversity_cap', 'industrial_loads', 'block_loads', 'transfers', 'poe_order'] %}
        list_concat({{ before }}, added.loads, {{ after }}) as steps,
        list_concat(
            [{{ before | join('_mw, ') }}_mw],
            list_resize(coalesce(half_hourly.added_mw, []), len(added.loads), 0),
            [{{ after | join('_mw, ') }}_mw]
        ) as changes_mw
    from half_hourly
    cross join (select list(load order by load_order) as loads from added_load_kinds) as added
    union all
    select
        {{ keys }},
        list_append(steps, 'poe_order') as steps,
        list_append(changes_mw, poe_order_mw) as changes_mw
    from calibrated
),

-- Rounding the running total, not each change, keeps the rounded changes adding up.
totalled as (
    select
        *,
        list_transform(
            generate_series(1, len(changes_mw)), lambda place: round(list_sum(list_slice(changes_mw, 1, place)), 6)
        ) as totals_mw
    from listed
    where {{ is_published('method') }}
),

running as (
    select
        {{ keys }},
        unnest(steps) as step,
        generate_subscripts(steps, 1) as step_order,
        unnest(changes_mw) as exact_mw,
        unnest(totals_mw) as running_mw,
        unnest(list_prepend(0, array_pop_back(totals_mw))) as before_mw
    from totalled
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
    round(running_mw - coalesce(before_mw, 0), 6) as change_mw,
    running_mw
from running
where exact_mw is not null
order by all
