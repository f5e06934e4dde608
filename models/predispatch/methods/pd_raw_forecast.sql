-- Step 1 (AEMO 5MPD §4.2.4 and Table A2): from the previous dispatch run's forecast, compounding with no caps.
-- Each interval takes the profile of its own kind of day.
with runs as (
    select * from {{ ref('pd_runs') }}
),

profile as (
    select * from {{ ref('pd_change_profile') }}
),

intervals as (
    select
        runs.region_id,
        runs.run_interval_end,
        runs.day,
        runs.initial_mw,
        numbers.interval_number::integer as interval_number,
        runs.run_interval_end + to_minutes(5 * (numbers.interval_number - 1)) as interval_end
    from runs
    cross join range(1, 13) as numbers (interval_number)
    where runs.is_due
),

changes as (
    select
        intervals.*,
        coalesce(profile.average_change, 0) as average_change
    from intervals
    left join profile
        on intervals.region_id = profile.region_id and intervals.day = profile.run_day
            and intervals.interval_end::time = profile.time_of_day
            and (isodow({{ dispatch_day('intervals.interval_end') }}) > 5) = profile.is_weekend
),

chained as (
    select
        *,
        initial_mw * coalesce(product(1 + average_change) over (
            partition by region_id, run_interval_end order by interval_number
            rows between unbounded preceding and 1 preceding
        ), 1) as start_mw
    from changes
)

select
    region_id,
    run_interval_end,
    interval_number,
    start_mw * average_change as raw_change_mw,
    start_mw + raw_change_mw as raw_demand_mw
from chained
