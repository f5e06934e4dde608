-- The supplied traces. A region's has the id 'region ' and its name.
-- noqa: disable=AM07
with stg_pv_trace as (
    select * from {{ ref('stg_pv_trace') }}
),

regional_pv_traces as (
    select * from {{ ref('regional_pv_traces') }}
),

given as (
    {{ merge_files('stg_pv_trace', 'trace_id', 'output_per_unit') }}
)

select * from given
union all by name
select
    'region ' || region_id as trace_id,
    interval_end,
    output_per_unit
from regional_pv_traces
where output_per_unit is not null
