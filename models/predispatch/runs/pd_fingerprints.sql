-- A hash of the data and settings that a run at each interval could depend on.
with intervals as (
    select * from {{ ref('pd_intervals') }}
),

caps as (
    select * from {{ ref('pd_caps') }}
),

forecast_reach as (
    select * from {{ ref('pd_forecast_reach') }}
),

reading_rows as (
    select
        region_id,
        interval_end,
        case
            when coalesce(initial_supply_mw, total_demand_mw) is not null
                then {{ row_hash(['interval_end', 'initial_supply_mw', 'total_demand_mw']) }}
        end as row_hash
    from intervals
),

readings as (
    select
        region_id,
        interval_end as run_interval_end,
        sum(row_hash) over (
            partition by region_id order by interval_end range between {{ reading_reach() }} preceding and current row
        ) as readings_hash
    from reading_rows
),

forecast_rows as (
    select
        region_id,
        unnest(generate_series(first_run, last_run, interval 5 minute)) as run_interval_end,
        {{ row_hash(['interval_end', 'demand_mw']) }} as row_hash
    from forecast_reach
    where first_run <= last_run
),

forecasts as (
    select
        region_id,
        run_interval_end,
        sum(row_hash) as forecast_hash
    from forecast_rows
    group by all
)

select
    region_id,
    run_interval_end,
    {{ row_hash([
        'readings_hash', 'forecast_hash', 'lower_cap_mw', 'upper_cap_mw',
        setting('calendar.extra_holidays') ~ '::varchar'
    ]) }}::varchar as inputs_hash
from readings
left join forecasts using (region_id, run_interval_end)
left join caps using (region_id)
