-- Which runs are wanted: all from live_from to the newest, and any that were named. `run_at` is the one asked for now.
with asked as (
    select
        (select max(interval_end) from {{ ref('pd_dispatch') }}) as newest,
        {{ setting('run_at') }} as named,
        {{ setting('live_from') }} as earlier_live_from,
        {{ setting('named_runs') }} as named_runs
)

select
    newest,
    coalesce(named, newest) as run_at,
    case when named is null or earlier_live_from is not null then least(earlier_live_from, newest) end as live_from,
    named_runs
from asked
