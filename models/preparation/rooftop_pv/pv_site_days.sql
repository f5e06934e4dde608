-- Each site's daily sun and warmth. A day that it did not measure takes the mean of those on its clock that did.
with pv_sites as (
    select * from {{ ref('pv_sites') }}
),

observed_weather_days as (
    select * from {{ ref('observed_weather_days') }}
),

clocks as (
    select * from {{ ref('station_clocks') }}
),

grid as (
    select
        station_id,
        latitude,
        longitude,
        market_minutes,
        unnest(generate_series(first_day, last_day, interval 1 day))::date as day
    from pv_sites
),

all_stations as (
    select
        market_minutes,
        day,
        round(avg({{ exact('solar_exposure_mj_m2') }}), 3) as solar_exposure_mj_m2,
        round(avg({{ exact('max_temperature_c') }}), 3) as max_temperature_c,
        round(avg({{ exact('min_temperature_c') }}), 3) as min_temperature_c
    from observed_weather_days
    inner join clocks using (station_id)
    group by all
)

select
    grid.*,
    coalesce(own.solar_exposure_mj_m2, all_stations.solar_exposure_mj_m2) as solar_exposure_mj_m2,
    coalesce(own.max_temperature_c, all_stations.max_temperature_c) as max_temperature_c,
    coalesce(own.min_temperature_c, all_stations.min_temperature_c) as min_temperature_c
from grid
left join observed_weather_days as own using (station_id, day)
left join all_stations using (market_minutes, day)
