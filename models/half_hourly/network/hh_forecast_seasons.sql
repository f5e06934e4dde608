-- The seasons to forecast: those that have past ones to draw from.
with forecast_seasons as (
    select * from {{ ref('forecast_seasons') }}
),

hh_weather_seasons as (
    select * from {{ ref('hh_weather_seasons') }}
)

select * from forecast_seasons
semi join hh_weather_seasons using (region_id, season)
where years_ahead <= {{ setting('half_hourly.forecast_years') }}
