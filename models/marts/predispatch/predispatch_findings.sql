with input_findings as (
    select * from {{ ref('stg_input_findings') }}
),

pd_dispatch as not materialized (
    select * from {{ ref('pd_dispatch') }}
),

request as (
    select * from {{ ref('pd_request') }}
)

select
    null as region_id,
    kind,
    starts_at,
    ends_at,
    detail,
    source_file,
    source_row::integer as source_row
from input_findings
where source_file similar to '(?i)(inputs|fetched)/(dispatch|half_hour_forecast).*'
union all by name
select
    region_id,
    'conflicting_readings' as kind,
    min(interval_end) as starts_at,
    max(interval_end) as ends_at,
    format('{} intervals have demands up to {:.1f} MW apart. The last is used.', count(*), max(conflict_mw)) as detail
from pd_dispatch
where conflict_mw > 0.01
group by region_id, {{ dispatch_day('interval_end') }}
union all by name
select
    dispatch.region_id,
    'future_reading' as kind,
    dispatch.interval_end as starts_at,
    dispatch.interval_end as ends_at,
    format(
        'The other readings end at {}, so this one is not taken as the present until more follow it. Check its date.',
        request.newest
    ) as detail,
    dispatch.source_file,
    dispatch.source_row::integer as source_row
from pd_dispatch as dispatch
inner join request on dispatch.interval_end > request.newest
order by all
