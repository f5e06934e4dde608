with findings as (
    select * from {{ ref('stg_input_findings') }}
    where starts_at is null or {{ has_ended('starts_at') }}
    union all by name
    select * from {{ ref('event_findings') }}
    union all by name
    select * from {{ ref('demand_findings') }}
    union all by name
    select * from {{ ref('conflict_findings') }}
    union all by name
    select * from {{ ref('coverage_findings') }}
    union all by name
    select * from {{ ref('adjustment_findings') }}
    union all by name
    select * from {{ ref('unused_reading_findings') }}
    union all by name
    select * from {{ ref('rating_findings') }}
)

select
    asset_id,
    station_id,
    kind,
    starts_at,
    ends_at,
    round(size_mw, 6) as size_mw,
    action,
    detail,
    source_file,
    source_row::integer as source_row,
    finding_id,
    round(share_of_peak, 4) as share_of_peak,
    counterpart_id,
    override_reason
from findings
order by all
