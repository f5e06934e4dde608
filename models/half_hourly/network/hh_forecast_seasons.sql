-- The seasons to forecast: those that have past ones to draw from.
select * from {{ ref('forecast_seasons') }}
semi join {{ ref('hh_weather_seasons') }} using (region_id, season)
where years_ahead <= {{ setting('half_hourly.forecast_years') }}
