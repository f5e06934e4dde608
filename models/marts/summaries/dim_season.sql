-- The seasons from each region's first demand to the end of its forecast.
with seasons as (
    select * from {{ ref('four_seasons') }}
),

forecast_seasons as (
    select * from {{ ref('forecast_seasons') }}
),

data_span as (
    select * from {{ ref('data_span') }}
)

select
    region_id,
    season,
    season_year::integer as season_year,
    season_label,
    starts_on,
    ends_on,
    is_history
from seasons
where ends_on >= (select first_day from data_span) and starts_on <= (select max(starts_on) from forecast_seasons)
order by all
