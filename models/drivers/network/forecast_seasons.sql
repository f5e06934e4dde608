-- The seasons that follow each region's history, as far as the longest method reaches.
with four_seasons as (
    select * from {{ ref('four_seasons') }}
)

select
    region_id,
    season,
    season_year,
    starts_on,
    ends_on,
    middle_on,
    date_trunc('month', middle_on)::date as month,
    row_number() over (partition by region_id, season order by season_year) as years_ahead
from four_seasons
where not is_history
qualify years_ahead <= greatest(
        {{ setting('connection_point.forecast_years') }},
        {{ setting('half_hourly.forecast_years') }},
        {{ setting('calibrated.forecast_years') }}
    )
