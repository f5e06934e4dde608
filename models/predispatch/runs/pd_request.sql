-- Which runs are wanted: all from live_from to the newest, and any that were named. `run_at` is the one asked for now.
with stretches as (
    select * from {{ ref('pd_stretches') }}
),

earlier_inputs as (
    {{ earlier_record('pd_input_record', {'last_refresh': 'integer'}) }}
),

asked as (
    select
        (select max(ends_at) from stretches where is_confirmed) as newest,
        {{ setting('run_at') }} as named,
        {{ setting('live_from') }} as earlier_live_from,
        {{ setting('named_runs') }} as named_runs
)

select
    (select coalesce(max(last_refresh), 0) + 1 from earlier_inputs) as refresh_number,
    newest,
    coalesce(named, newest) as run_at,
    case when named is null or earlier_live_from is not null then least(earlier_live_from, newest) end as live_from,
    named_runs
from asked
