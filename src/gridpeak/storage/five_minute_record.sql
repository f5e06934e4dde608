-- Starts the record of a five-minute file that has none, from the steps of the refresh that last wrote it. That refresh
-- had brought every run into line with its inputs, so it stands for all earlier ones, as refresh 0.
create or replace table five_minute.pd_run_record as
select
    region_id, run_interval_end, 0 as refresh_number, info.product_version, runs.inputs_hash, runs.first_mw,
    runs.initial_mw, runs.is_total_demand_only, history.weekdays + history.weekend_days as history_days
from five_minute.pd_runs as runs
inner join five_minute.pd_history as history using (region_id, day)
cross join marts.predispatch_info as info;

create or replace table five_minute.pd_input_record as
with readings as (
    unpivot (select region_id, interval_end, initial_supply_mw, total_demand_mw from five_minute.pd_dispatch)
    on initial_supply_mw, total_demand_mw into name input_name value reading_mw
),

issues as (
    select *, time_bucket(interval 5 minute, issued_at - interval 1 microsecond) + interval 10 minute as first_run_after
    from five_minute.pd_half_hour_forecast
),

inputs as (
    select
        region_id, input_name, interval_end, timestamp '1800-01-01' as issued_at,
        interval_end as first_run, interval_end + interval 45 day as last_run
    from readings
    union all
    select
        region_id, 'half_hour_forecast', interval_end, issued_at,
        greatest(interval_end - interval 80 minute, first_run_after),
        least(
            interval_end + interval 25 minute,
            lead(first_run_after) over (partition by region_id, interval_end order by issued_at) - interval 5 minute
        )
    from issues
)

select *, null::varchar as source_file, 0 as first_refresh, 0 as last_refresh from inputs where first_run <= last_run;

create or replace table five_minute.pd_outcome_record as
select region_id, interval_end, demand_mw from five_minute.pd_intervals where demand_mw is not null;
