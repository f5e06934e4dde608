-- The past seasons that have weather or demand, and the seasons to forecast.
with four_seasons as (
    select * from {{ ref('four_seasons') }}
),

forecast_seasons as (
    select * from {{ ref('forecast_seasons') }}
),

weather_days as (
    select * from {{ ref('weather_days') }}
)

select *
from four_seasons
where is_history and ends_on > (select min(day) from weather_days)
union all
select four_seasons.*
from four_seasons
inner join forecast_seasons using (region_id, season, season_year)
where forecast_seasons.years_ahead <= {{ setting('calibrated.forecast_years') }}
