-- The intervals that each dispatch file speaks for: those of its rows, blank or not, and any hole of up to an hour
-- between two of them. A reading that its file still speaks for, but no longer gives, was struck out as a correction.
with dispatch as (
    select distinct
        region_id,
        source_file,
        interval_end
    from {{ ref('stg_dispatch') }}
),

steps as (
    select
        *,
        lead(interval_end) over (partition by region_id, source_file order by interval_end) as next_end
    from dispatch
)

select * from dispatch
union all
select
    region_id,
    source_file,
    unnest(range(interval_end + interval 5 minute, next_end, interval 5 minute)) as interval_end
from steps
where next_end - interval_end between interval 10 minute and interval 65 minute
