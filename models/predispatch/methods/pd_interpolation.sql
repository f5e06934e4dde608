-- The previous process (AEMO 5MPD §3.2): dispatch's figure, and then a line through the half-hourly forecast as it
-- stood when the run began. A run that the forecast does not span is left out.
with runs as (
    select * from {{ ref('pd_runs') }}
),

pd_half_hour_forecast as (
    select * from {{ ref('pd_half_hour_forecast') }}
),

intervals as (
    select
        runs.region_id,
        runs.run_interval_end,
        runs.first_mw,
        numbers.interval_number::integer as interval_number,
        runs.run_interval_end - interval 5 minute as began_at,
        runs.run_interval_end + to_minutes(5 * (numbers.interval_number - 1)) as interval_end,
        time_bucket(interval 30 minute, interval_end) as earlier_end,
        time_bucket(interval 30 minute, interval_end + interval 25 minute) as later_end
    from runs
    cross join range(1, 13) as numbers (interval_number)
    where runs.is_due and runs.region_id in (select region_id from pd_half_hour_forecast)
),

interpolated as (
    select
        intervals.region_id,
        intervals.run_interval_end,
        intervals.interval_number,
        coalesce(
            if(intervals.interval_number = 1, intervals.first_mw, null),
            earlier.demand_mw + (later.demand_mw - earlier.demand_mw) * (minute(intervals.interval_end) % 30) / 30
        ) as demand_mw
    from intervals
    {%- for side in ('earlier', 'later') %}
        asof left join pd_half_hour_forecast as {{ side }}
            on intervals.region_id = {{ side }}.region_id and intervals.{{ side }}_end = {{ side }}.interval_end
                and intervals.began_at >= {{ side }}.issued_at
    {%- endfor %}
)

select
    *,
    coalesce(demand_mw - lag(demand_mw) over (run order by interval_number), 0) as demand_change_mw
from interpolated
window run as (partition by region_id, run_interval_end)
qualify count(demand_mw) over run = 12
