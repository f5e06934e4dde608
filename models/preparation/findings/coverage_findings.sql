-- Runs of whole days on which a meter in service has no readings, and runs of imputed weather.
with service_days as (
    select * from {{ ref('service_days') }}
),

recorded_days as (
    select * from {{ ref('recorded_days') }}
),

weather_days as (
    select * from {{ ref('weather_days') }}
),

missing_days as (
    select
        asset_id,
        day,
        {{ run_id('asset_id', 'day', 'interval 1 day') }} as run_id
    from service_days
    anti join recorded_days using (asset_id, day)
),

imputed_days as (
    select
        station_id,
        day,
        source,
        {{ run_id('station_id, source', 'day', 'interval 1 day') }} as run_id
    from weather_days
    where source != 'observed'
)

select
    asset_id,
    'missing_days' as kind,
    min(day) + interval 30 minute as starts_at,
    max(day) + interval 1 day as ends_at,
    'left_missing' as action,
    count(*) || if(count(*) = 1, ' day.', ' days.') as detail
from missing_days
group by asset_id, run_id
union all by name
select
    station_id,
    'weather_gap' as kind,
    min(day) + interval 30 minute as starts_at,
    max(day) + interval 1 day as ends_at,
    'imputed' as action,
    count(*) || if(count(*) = 1, ' day', ' days') || ', source: ' || source || '.' as detail
from imputed_days
group by station_id, source, run_id
