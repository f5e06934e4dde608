-- Why nothing can be published. A test keeps this empty; gridpeak reports its rows.
with pd_status as (
    select * from {{ ref('pd_status') }}
),

pd_run_record as (
    select * from {{ ref('pd_run_record') }}
)

select
    0 as position,
    format('{} cannot be forecast for the run at {}. {}', region_id, run_interval_end, reason) as message
from pd_status
where not exists (select 1 from pd_status where status = 'forecast')
    and not ({{ setting('is_replay') }} and exists (select 1 from pd_run_record))
