-- The runs that each row of the supplied forecast bears on: those whose hour touches its half-hours, and which began
-- after it was issued and before the next issue. There are none if first_run is after last_run.
with forecast as (
    select * from {{ ref('pd_half_hour_forecast') }}
),

issues as (
    select
        *,
        time_bucket(interval 5 minute, issued_at - interval 1 microsecond) + interval 10 minute as first_run_after
    from forecast
)

select
    region_id,
    interval_end,
    issued_at,
    demand_mw,
    greatest(interval_end - interval 80 minute, first_run_after) as first_run,
    least(
        interval_end + interval 25 minute,
        lead(first_run_after) over (partition by region_id, interval_end order by issued_at) - interval 5 minute
    ) as last_run
from issues
