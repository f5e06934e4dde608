-- The days that are simulated: each station's latest whole seasons (AEMO 2016 §2.3.4).
with weather as (
    select * from {{ ref('weather_days') }}
),

seasons as (
    select * from {{ ref('season_dates') }}
),

season_days as (
    select
        weather.station_id,
        seasons.region_id,
        seasons.season,
        seasons.season_year,
        weather.day,
        weather.day - seasons.starts_on as day_of_season,
        weather.max_temperature_c,
        weather.min_temperature_c
    from weather
    inner join seasons on weather.day between seasons.starts_on and seasons.ends_on
    window one_season as (partition by weather.station_id, seasons.region_id, seasons.season, seasons.season_year)
    qualify count(*) filter (weather.source != 'climate') over one_season
        >= {{ setting('weather.min_completeness') }} * seasons.days
)

select *
from season_days
qualify dense_rank() over (partition by station_id, region_id, season order by season_year desc)
    <= {{ setting('weather.years') }}
