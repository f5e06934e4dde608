{{ config(
    materialized='incremental',
    incremental_strategy='append',
    on_schema_change='append_new_columns',
    pre_hook="
        {% if is_incremental() %}
            delete from {{ this }} as published
            where not exists (
                select 1 from {{ ref('pd_earlier_runs') }} as runs
                where (runs.region_id, runs.run_interval_end) = (published.region_id, published.run_interval_end)
                    and not runs.is_replaced
            )
        {% endif %}
    "
) }}

-- depends_on: {{ ref('pd_earlier_runs') }}
with adaptive as (
    select
        region_id,
        run_interval_end,
        unnest(range(1, 13)) as interval_number,
        unnest(list_transform(range(1, 13), lambda n: demand_mw[n] - demand_mw[greatest(n - 1, 1)]))
            as demand_change_mw,
        unnest(demand_mw) as demand_mw,
        unnest(low_mw) as low_mw,
        unnest(high_mw) as high_mw
    from {{ ref('pd_adaptive_runs') }}
),

forecasts as (
    select
        *,
        'specification' as method
    from {{ ref('pd_specification') }}
    union all by name
    select
        *,
        'adaptive' as method
    from adaptive
    union all by name
    select
        *,
        'interpolation' as method
    from {{ ref('pd_interpolation') }}
)

select
    region_id,
    forecasts.method,
    run_interval_end,
    run_interval_end + to_minutes(5 * (forecasts.interval_number - 1)) as interval_end,
    forecasts.interval_number::integer as interval_number,
    round(forecasts.demand_change_mw, 5) as demand_change_mw,
    round(forecasts.demand_mw, 5) as demand_mw,
    round(forecasts.low_mw, 5) as low_mw,
    round(forecasts.high_mw, 5) as high_mw,
    runs.first_mw is null as is_first_interval_estimated,
    runs.is_total_demand_only
from forecasts
inner join {{ ref('pd_runs') }} as runs using (region_id, run_interval_end)
