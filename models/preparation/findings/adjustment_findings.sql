-- Supplied changes that restate history, and doubts about PV capacity and output.
with capacity as (
    select * from {{ ref('pv_capacity_records') }}
),

pv_traces as (
    select * from {{ ref('pv_traces') }}
),

past_changes as (
    select * from {{ ref('past_changes') }}
),

spans as (
    select * from {{ ref('service_spans') }}
),

sources as (
    select * from {{ ref('pv_sources') }}
),

pv_capacity as (
    select * from {{ ref('stg_pv_capacity') }}
),

postcode_meters as (
    select * from {{ ref('stg_postcode_meters') }}
),

compared as (
    select
        used.asset_id,
        used.month,
        used.source,
        used.capacity_mw as used_mw,
        other.capacity_mw as other_mw
    from capacity as used
    asof inner join (select * from capacity where not is_used) as other
        on used.asset_id = other.asset_id and used.month >= other.month
    where used.is_used and used.month <= other.month + interval 1 year
    qualify row_number() over (partition by used.asset_id order by other.month desc, used.month asc) = 1
),

first_records as (
    select
        asset_id,
        min(month) as month,
        arg_min(capacity_mw, month) as capacity_mw
    from capacity
    where is_used
    group by all
),

typical_days as (
    select
        *,
        {{ run_id('pv_source_id', 'day', 'interval 1 day') }} as run_id
    from (
        select distinct
            pv_source_id,
            interval_end::date as day
        from pv_traces
        where source = 'typical' and output_per_unit > 0.05
    ) as days
)

select
    asset_id,
    if(from_asset_id is not null, 'known_transfer', 'known_block_load') as kind,
    starts_on + interval 30 minute as starts_at,
    ends_on + interval 1 day as ends_at,
    change_mw as size_mw,
    'restated' as action,
    description as detail,
    source_file,
    source_row
from past_changes
where asset_id = end_id
union all by name
select
    asset_id,
    'pv_capacity_mismatch' as kind,
    month::timestamp as starts_at,
    used_mw - other_mw as size_mw,
    'kept' as action,
    format('{:.2f} MW by {} is used; the other source gives {:.2f} MW.', used_mw, source, other_mw) as detail
from compared
where abs(used_mw - other_mw) > {{ setting('rooftop_pv.capacity_tolerance') }} * greatest(used_mw, other_mw)
union all by name
select
    asset_id,
    'pv_capacity_gap' as kind,
    make_date({{ setting('rooftop_pv.first_year') }}, 1, 1)::timestamp as starts_at,
    first_records.month::timestamp as ends_at,
    first_records.capacity_mw as size_mw,
    'imputed' as action,
    'Capacity before the first record rises in a line from nothing.' as detail
from first_records
inner join spans using (asset_id)
where first_records.capacity_mw > 0 and ends_at > greatest(starts_at, spans.first_day)
union all by name
select
    nullif(min(sources.trace_id), '') as asset_id,
    min(sources.station_id) as station_id,
    'pv_output_gap' as kind,
    min(typical_days.day) + interval 30 minute as starts_at,
    max(typical_days.day) + interval 1 day as ends_at,
    'imputed' as action,
    'PV output is the typical output for the month and hour.' as detail
from typical_days
inner join sources using (pv_source_id)
group by pv_source_id, typical_days.run_id
union all by name
select
    null::varchar as asset_id,
    'unallocated_pv_capacity' as kind,
    'ignored' as action,
    'Capacity by postcode needs postcode_meters to share it among assets.' as detail,
    min(source_file) as source_file
from pv_capacity
where postcode is not null and not exists (select 1 from postcode_meters)
having count(*) > 0
