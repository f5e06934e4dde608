-- Each embedded meter's half-hours over its life, with power_mw null in a gap.
-- A meter whose record stops just short of the demand's is late, not gone, so its life runs to the demand's end.
with readings as (
    select * from {{ ref('embedded_readings') }}
),

lives as (
    select
        readings.meter_kind,
        readings.meter_id,
        readings.asset_id,
        min(readings.interval_end) as first_at,
        max(readings.interval_end) as last_at,
        (max(regions.data_ends_on) + 1)::timestamp as data_ends_at,
        last_at >= data_ends_at - to_days({{ setting('cleaning.retired_after_days') }}) as is_in_service
    from readings
    inner join {{ ref('assets') }} using (asset_id)
    inner join {{ ref('region_records') }} as regions using (region_id)
    group by readings.meter_kind, readings.meter_id, readings.asset_id
),

grid as (
    select
        meter_kind,
        meter_id,
        asset_id,
        is_in_service,
        unnest(generate_series(
            first_at, case when is_in_service then greatest(last_at, data_ends_at) else last_at end, interval 30 minute
        )) as interval_end
    from lives
)

select
    grid.*,
    readings.power_mw
from grid
left join readings using (meter_kind, meter_id, asset_id, interval_end)
