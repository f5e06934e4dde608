-- The wanted runs that today's history allows.
with intervals as (
    select * from {{ ref('pd_intervals') }}
),

request as (
    select * from {{ ref('pd_request') }}
),

history as (
    select * from {{ ref('pd_history') }}
),

fingerprints as (
    select * from {{ ref('pd_fingerprints') }}
),

wanted as (
    select
        region_id,
        intervals.interval_end as run_interval_end,
        day,
        intervals.total_demand_mw as first_mw,
        coalesce(intervals.previous_total_mw, intervals.initial_supply_mw, intervals.total_demand_mw) as initial_mw,
        history.is_total_only or intervals.is_total_only as is_total_demand_only,
        history.weekdays + history.weekend_days as history_days
    from intervals
    cross join request
    inner join history using (region_id, day)
    where (
        intervals.interval_end between request.live_from and request.newest
        or list_contains(request.named_runs, intervals.interval_end)
    )
    and {{ is_revised('intervals.interval_end') }}
    and if(isodow(day) > 5, history.weekend_days, history.weekdays) > 0
    and if(isodow(intervals.interval_end + interval 50 minute) > 5, history.weekend_days, history.weekdays) > 0
)

select
    wanted.*,
    fingerprints.inputs_hash
from wanted
inner join fingerprints using (region_id, run_interval_end)
where wanted.initial_mw is not null and wanted.history_days >= {{ setting('predispatch.min_history_days') }}
