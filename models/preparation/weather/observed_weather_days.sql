-- Each station's days as observed. Daily values come first; otherwise a day needs temperatures in 20 of its hours.
-- In Australia they are merged with the Bureau's daily values, so they follow its day: the minimum is of the 24 hours
-- to 9 am on the local clock, and the maximum of the 24 hours from then.
with weather_observations as (
    select * from {{ ref('stg_weather_observations') }}
),

daily as (
    select * from {{ ref('stg_daily_weather') }}
),

placed as (
    select * from {{ ref('stg_station_regions') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

whole_days as (
    select
        station_id,
        observed_at::date as day
    from weather_observations
    where temperature_c is not null
    group by all
    -- three-hourly stations count too, if they miss none of their eight
    having count(distinct hour(observed_at)) >= 20 or count(distinct hour(observed_at) // 3) = 8
),

on_the_clock as (
    select
        station_id,
        observations.observed_at,
        observations.temperature_c,
        if(regions.country = 'AU', {{ to_local_time('observations.observed_at', 'regions') }}, null) as local_time
    from weather_observations as observations
    left join placed using (station_id)
    inner join regions on coalesce(placed.region_id = regions.region_id, regions.is_home)
    where observations.temperature_c is not null
),

maxima as (
    select
        station_id,
        coalesce(local_time - interval 9 hour, observed_at)::date as day,
        max(temperature_c) as max_temperature_c
    from on_the_clock
    group by all
),

minima as (
    select
        station_id,
        coalesce(local_time + interval 15 hour - interval 1 second, observed_at)::date as day,
        min(temperature_c) as min_temperature_c
    from on_the_clock
    group by all
),

from_observations as (
    select * from whole_days
    inner join maxima using (station_id, day)
    inner join minima using (station_id, day)
)

select
    station_id,
    day,
    coalesce(daily.max_temperature_c, from_observations.max_temperature_c) as max_temperature_c,
    coalesce(daily.min_temperature_c, from_observations.min_temperature_c) as min_temperature_c,
    daily.solar_exposure_mj_m2
from daily
full join from_observations using (station_id, day)
