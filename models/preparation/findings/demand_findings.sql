-- Each unbroken run of half-hours that was in conflict, estimated or missing.
with recorded_demand as (
    select * from {{ ref('recorded_demand') }}
),

embedded_readings as (
    select * from {{ ref('embedded_readings') }}
),

summed_demand as (
    select * from {{ ref('summed_demand') }}
),

embedded_meters as (
    select * from {{ ref('embedded_meters') }}
),

flagged as (
    select
        asset_id,
        interval_end,
        'conflicting_readings' as kind,
        'last_kept' as action,
        conflict_mw as size_mw
    from recorded_demand
    where conflict_mw is not null
    union all by name
    select
        asset_id,
        interval_end,
        'conflicting_readings' as kind,
        'last_kept' as action,
        meter_id,
        conflict_mw as size_mw
    from embedded_readings
    where conflict_mw is not null
    union all by name
    select
        asset_id,
        interval_end,
        'missing_child' as kind,
        case when screened_mw is null then 'left_missing' else 'estimated' end as action,
        screened_mw * (1 - metered_share) as size_mw
    from summed_demand
    where missing_members > 0
    union all by name
    select
        asset_id,
        interval_end,
        'embedded_meter_gap' as kind,
        if(is_estimated, 'estimated', 'left_missing') as action,
        meter_id
    from embedded_meters
    where power_mw is null or is_estimated
),

runs as (
    select
        *,
        {{ run_id('asset_id, kind, action, meter_id') }} as run_id
    from flagged
)

select
    asset_id,
    kind,
    min(interval_end) as starts_at,
    max(interval_end) as ends_at,
    case when max(size_mw) >= -min(size_mw) then max(size_mw) else min(size_mw) end as size_mw,
    action,
    concat_ws(' of ', count(*) || if(count(*) = 1, ' half-hour', ' half-hours'), meter_id) || '.' as detail
from runs
group by asset_id, kind, action, meter_id, run_id
