-- What becomes of each run in the record. Only a replay, or naming the run, replaces it, and then only if all that it
-- was made from is still there.
with input_record as (
    select * from {{ ref('pd_input_record') }}
),

wanted_runs as (
    select * from {{ ref('pd_wanted_runs') }}
),

earlier as (
    {{ earlier_record('pd_run_record', {
        'region_id': 'varchar', 'run_interval_end': 'timestamp', 'refresh_number': 'integer',
        'product_version': 'varchar', 'inputs_hash': 'varchar', 'first_mw': 'double', 'initial_mw': 'double',
        'is_total_demand_only': 'boolean', 'history_days': 'bigint'
    }) }}
),

-- A day's readings that went together are taken as one loss, which keeps the join below small.
losses as (
    select
        region_id,
        last_refresh,
        min(first_refresh) as first_refresh,
        min(first_run) as first_run,
        max(last_run) as last_run
    from input_record
    where is_gone
    group by region_id, last_refresh, if(input_name = 'half_hour_forecast', first_run, interval_end::date)
),

daily_losses as (
    select
        *,
        unnest(generate_series(first_run::date, last_run::date, interval 1 day))::date as run_date
    from losses
),

without_inputs as (
    select
        earlier.region_id,
        earlier.run_interval_end,
        true as is_gone
    from earlier
    semi join daily_losses as losses
        on earlier.region_id = losses.region_id and earlier.run_interval_end::date = losses.run_date
            and earlier.run_interval_end between losses.first_run and losses.last_run
            and earlier.refresh_number between losses.first_refresh and losses.last_refresh
)

select
    earlier.*,
    case
        when without_inputs.is_gone then 'gone'
        when earlier.refresh_number = 0 then 'unknown'  -- a format 1 file's hashes are of another kind
        when earlier.inputs_hash = wanted_runs.inputs_hash then 'unchanged'
        else 'changed'
    end as inputs_status,
    inputs_status != 'gone' and (
        {{ setting('is_replay') }} or coalesce(run_interval_end = {{ setting('run_at') }}, false)
    ) as is_replaced
from earlier
left join wanted_runs using (region_id, run_interval_end)
left join without_inputs using (region_id, run_interval_end)
