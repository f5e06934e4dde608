-- The supplied traces. A region's has the id 'region ' and its name.
with given as (
    {{ merge_files(ref('stg_pv_trace'), 'trace_id', 'output_per_unit') }}
)

select * from given
union all by name
select
    'region ' || region_id as trace_id,
    interval_end,
    output_per_unit
from {{ ref('regional_pv_traces') }}
where output_per_unit is not null
