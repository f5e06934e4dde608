-- Steps 2 to 5 (AEMO 5MPD §4.2.4 and Table A3): cap the changes, and add them to dispatch's figure for the first
-- interval. Until that figure comes, the first interval's own change is applied to the previous one.
with raw as (
    select * from {{ ref('pd_raw_forecast') }}
),

caps as (
    select * from {{ ref('pd_caps') }}
),

runs as (
    select * from {{ ref('pd_runs') }}
),

capped as (
    select
        raw.*,
        greatest(least(raw.raw_change_mw, caps.upper_cap_mw), caps.lower_cap_mw) as change_mw
    from raw
    left join caps using (region_id)
)

select
    region_id,
    run_interval_end,
    capped.interval_number,
    if(capped.interval_number = 1, 0, capped.change_mw) as demand_change_mw,
    sum(if(capped.interval_number = 1, coalesce(runs.first_mw, runs.initial_mw + capped.change_mw), capped.change_mw))
        over (partition by region_id, run_interval_end order by capped.interval_number) as demand_mw
from capped
inner join runs using (region_id, run_interval_end)
