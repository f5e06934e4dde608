with daily_accuracy as (
    select * from {{ ref('predispatch_daily_accuracy') }}
),

scores as (
    select
        region_id,
        method,
        interval_number,
        sum(runs) as runs,
        sum({{ exact('total_absolute_error_mw') }})::double / sum(runs) as mean_absolute_error_mw,
        sum({{ exact('total_error_mw') }})::double / sum(runs) as bias_mw,
        sum({{ exact('no_change_absolute_error_mw') }})::double / sum(runs) as no_change_mw,
        sum({{ exact('no_change_error_mw') }})::double / sum(runs) as no_change_bias_mw,
        sum(runs_in_band) / sum(runs) as band_coverage
    from daily_accuracy
    group by region_id, method, interval_number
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
