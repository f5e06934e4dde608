-- Readings that were loaded, but lack what would place them.
-- noqa: disable=AM07
with generator_files as (
    select * from {{ ref('stg_generator_files') }}
),

generators as (
    select * from {{ ref('stg_generators') }}
),

regional_pv_traces as (
    select * from {{ ref('regional_pv_traces') }}
),

region_records as (
    select * from {{ ref('region_records') }}
)

select
    'unplaced_generator' as kind,
    'ignored' as action,
    source_file,
    format(
        '{} generators, such as {}, have no asset here or in generators.',
        count(distinct generator_id),
        min(generator_id)
    ) as detail
from generator_files
anti join generators using (generator_id)
group by source_file
union all by name
select
    'no_regional_capacity' as kind,
    'ignored' as action,
    min(interval_end) as starts_at,
    max(interval_end) as ends_at,
    region_id || ' has PV output but no capacity near these months. Add it to pv_forecast.' as detail
from regional_pv_traces
semi join region_records using (region_id)
where output_per_unit is null
group by region_id
