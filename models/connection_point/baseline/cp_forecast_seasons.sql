-- The seasons to forecast: those that follow each region's history.
select
    region_id,
    season,
    season_year,
    starts_on,
    ends_on,
    middle_on,
    row_number() over (partition by region_id, season order by season_year) as years_ahead
from {{ ref('season_dates') }}
where not is_history
qualify years_ahead <= {{ setting('connection_point.forecast_years') }}
