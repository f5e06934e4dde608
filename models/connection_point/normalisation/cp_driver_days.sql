-- Daily values that can stand in for, or beside, maximum and minimum temperature (ACIL Allen §2.2): the temperature at
-- a set local hour, mean humidity, and supplied drivers. Empty unless some asset's options call for them.
with observed as (
    select * from {{ ref('stg_weather_observations') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

stations as (
    select * from {{ ref('station_clocks') }}
),

asset_options as (
    select * from {{ ref('asset_options') }}
),

drivers as (
    select * from {{ ref('stg_daily_drivers') }}
),

observations as (
    select
        observed.*,
        regions.region_id,
        timezone(regions.time_zone, timezone('UTC', observed.observed_at - to_minutes(stations.market_minutes)))
            as local_time
    from observed
    inner join stations using (station_id)
    cross join regions
    where exists (select 1 from asset_options where weather_variable in ('hour', 'humidity', 'best_fit'))
),

series as (
    select
        'hour' as variable,
        region_id,
        station_id,
        local_time::date as day,
        avg(temperature_c) as value
    from observations
    where abs(hour(local_time) * 60 + minute(local_time) - 60 * {{ setting('normalisation.weather_hour') }}) <= 30
    group by all
    union all by name
    select
        'humidity' as variable,
        region_id,
        station_id,
        local_time::date as day,
        avg(humidity_pct) as value
    from observations
    group by all
    having count(distinct hour(local_time) // 3) filter (humidity_pct is not null) >= 7
    union all by name
    select
        drivers.* rename (driver_id as variable, asset_id as for_asset_id),
        regions.region_id
    from drivers
    cross join regions
)

select
    * replace (round(value, 6) as value),
    dense_rank() over (order by variable, region_id, station_id, for_asset_id) as series_id
from series
where value is not null
