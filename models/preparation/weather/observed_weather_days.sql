-- Each station's days as observed. Daily values come first; otherwise a day needs temperatures in 20 of its hours.
with weather_observations as (
    select * from {{ ref('stg_weather_observations') }}
),

daily as (
    select * from {{ ref('stg_daily_weather') }}
),

from_observations as (
    select
        station_id,
        observed_at::date as day,
        max(temperature_c) as max_temperature_c,
        min(temperature_c) as min_temperature_c
    from weather_observations
    where temperature_c is not null
    group by all
    -- three-hourly stations count too, if they miss none of their eight
    having count(distinct hour(observed_at)) >= 20 or count(distinct hour(observed_at) // 3) = 8
)

select
    station_id,
    day,
    coalesce(daily.max_temperature_c, from_observations.max_temperature_c) as max_temperature_c,
    coalesce(daily.min_temperature_c, from_observations.min_temperature_c) as min_temperature_c,
    daily.solar_exposure_mj_m2
from daily
full join from_observations using (station_id, day)
