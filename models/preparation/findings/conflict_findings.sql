-- Measurements that are given twice with different values. Those in MW at an asset are in demand_findings.
with conflicts as (
    select * from {{ ref('stg_repeated_readings') }}
)

select
    asset_id,
    station_id,
    'conflicting_readings' as kind,
    min(ends_at) as starts_at,
    max(ends_at) as ends_at,
    'last_kept' as action,
    format(
        '{} differs by up to {:g} in {} {}, between this file and {}.',
        measure,
        max(gap),
        count(*),
        if(count(*) = 1, 'reading', 'readings'),
        if(first_file = last_file, 'itself', first_file)
    ) as detail,
    last_file as source_file
from conflicts
where gap > 1e-6
group by asset_id, station_id, measure, first_file, last_file
