-- Only the days that this refresh looks at are scored again.
with forecast as (
    select * from {{ ref('predispatch_forecast') }}
),

outcomes as (
    select * from {{ ref('pd_outcome_record') }}
),

pd_run_record as (
    select * from {{ ref('pd_run_record') }}
),

earlier as (
    {{ earlier_record('predispatch_daily_accuracy', {
        'region_id': 'varchar', 'method': 'varchar', 'interval_number': 'integer', 'day': 'date', 'runs': 'integer',
        'total_absolute_error_mw': 'double', 'total_error_mw': 'double', 'no_change_absolute_error_mw': 'double',
        'no_change_error_mw': 'double', 'runs_in_band': 'integer'
    }) }}
),

errors as not materialized (
    select
        region_id,
        forecast.method,
        forecast.interval_number,
        {{ dispatch_day('run_interval_end') }} as day,
        {{ exact('forecast.demand_mw - outcomes.demand_mw') }} as miss_mw,
        {{ exact('coalesce(runs.first_mw, runs.initial_mw) - outcomes.demand_mw') }} as no_change_miss_mw,
        outcomes.demand_mw between forecast.low_mw and forecast.high_mw as is_in_band
    from forecast
    inner join outcomes using (region_id, interval_end)
    inner join pd_run_record as runs using (region_id, run_interval_end)
)

select * from earlier
where not {{ is_revised('day + interval 5 minute') }}
union all
select
    region_id,
    method,
    interval_number,
    day,
    count(*)::integer as runs,
    sum(abs(miss_mw))::double as total_absolute_error_mw,
    sum(miss_mw)::double as total_error_mw,
    sum(abs(no_change_miss_mw))::double as no_change_absolute_error_mw,
    sum(no_change_miss_mw)::double as no_change_error_mw,
    sum(is_in_band::integer)::integer as runs_in_band
from errors
group by all
