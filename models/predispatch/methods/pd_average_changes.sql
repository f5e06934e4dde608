-- Each interval's average change, and its average demand at the start, over the two weeks before a run's day:
-- weekdays and weekends apart, and without the intervals that are missing (AEMO 5MPD §4.2.3).
with pd_runs as (
    select * from {{ ref('pd_runs') }}
),

past as (
    select * from {{ ref('pd_intervals') }}
),

windows as (
    select distinct
        region_id,
        day as run_day,
        day - unnest(range(1, 15))::integer as past_day
    from pd_runs
    where is_due
)

select
    windows.region_id,
    windows.run_day,
    isodow(past.day) > 5 as is_weekend,
    past.interval_end::time as time_of_day,
    -- summed as decimals, which come out the same in any order
    sum((past.actual_mw - past.start_mw)::decimal(18, 9))::double / count(*) as average_change_mw,
    sum(past.start_mw::decimal(18, 9))::double / count(*) as average_start_mw
from windows
inner join past on windows.region_id = past.region_id and windows.past_day = past.day
where past.actual_mw - past.start_mw is not null
group by all
