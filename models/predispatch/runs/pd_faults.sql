-- Why nothing can be published. A test keeps this empty; gridpeak reports its rows.
select
    0 as position,
    format('{} cannot be forecast for the run at {}. {}', region_id, run_interval_end, reason) as message
from {{ ref('pd_status') }}
where not exists (select 1 from {{ ref('pd_status') }} where status = 'forecast')
    and not ({{ setting('is_replay') }} and exists (select 1 from {{ ref('pd_run_record') }}))
