-- Gaps of a whole market day or more in the readings of a meter in service, and runs of imputed weather.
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

runs as (
    select
        asset_id,
        min(day) as first_day,
        max(day) as last_day
    from missing_days
    group by asset_id, run_id
),

-- A gap reaches into the days on either side, as one of whole local days does in summer time.
gaps as (
    select
        runs.asset_id,
        coalesce(day_before.last_interval_end, runs.first_day::timestamp) + interval 30 minute as starts_at,
        coalesce(day_after.first_interval_end - interval 30 minute, runs.last_day + interval 1 day) as ends_at,
        (date_diff('minute', starts_at, ends_at) + 90) // 1440 as days  -- a day may have only 23 hours
    from runs
    left join recorded_days as day_before on runs.asset_id = day_before.asset_id and runs.first_day - 1 = day_before.day
    left join recorded_days as day_after on runs.asset_id = day_after.asset_id and runs.last_day + 1 = day_after.day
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
    starts_at,
    ends_at,
    'left_missing' as action,
    days || if(days = 1, ' day.', ' days.') as detail
from gaps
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
