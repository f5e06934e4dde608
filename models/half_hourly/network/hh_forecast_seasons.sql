-- The seasons to forecast: those that follow each region's history, if it has past ones to draw from.
select
    region_id,
    season,
    season_year,
    starts_on,
    ends_on,
    middle_on,
    date_trunc('month', middle_on)::date as month,
    row_number() over (partition by region_id, season order by season_year) as years_ahead
from {{ ref('four_seasons') }}
semi join {{ ref('hh_weather_seasons') }} using (region_id, season)
where not is_history
qualify years_ahead <= {{ setting('half_hourly.forecast_years') }}
