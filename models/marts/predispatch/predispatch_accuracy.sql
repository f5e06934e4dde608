with forecasts as not materialized (
    select
        region_id,
        forecast.method,
        forecast.interval_number,
        forecast.demand_mw - outcomes.demand_mw as error_mw,
        coalesce(runs.first_mw, runs.initial_mw) - outcomes.demand_mw as no_change_error_mw,
        outcomes.demand_mw between forecast.low_mw and forecast.high_mw as is_in_band
    from {{ ref('predispatch_forecast') }} as forecast
    inner join {{ ref('pd_outcome_record') }} as outcomes using (region_id, interval_end)
    inner join {{ ref('pd_run_record') }} as runs using (region_id, run_interval_end)
),

scores as (
    select
        region_id,
        method,
        interval_number,
        count(*) as runs,
        avg(abs(error_mw)) as mean_absolute_error_mw,
        avg(error_mw) as bias_mw,
        avg(abs(no_change_error_mw)) as no_change_mw,
        avg(no_change_error_mw) as no_change_bias_mw,
        avg(is_in_band::integer) as band_coverage
    from forecasts
    group by all
),

with_baseline as (
    select * from scores
    union all
    select * replace ('no_change' as method, no_change_mw as mean_absolute_error_mw, no_change_bias_mw as bias_mw)
    from scores
    where method = 'specification'
)

select
    region_id,
    method,
    interval_number,
    runs::integer as runs,
    round(mean_absolute_error_mw, 3) as mean_absolute_error_mw,
    round(bias_mw, 3) as bias_mw,
    round(1 - mean_absolute_error_mw / nullif(no_change_mw, 0), 4) as skill,
    round(band_coverage, 4) as band_coverage
from with_baseline
order by all
