-- The coefficients of each weather model (AEMO 2016 §2.3.3) and trend (§2.4), with their t-tests.
with weather_models as (
    select * from {{ ref('cp_weather_models') }}
),

trends as (
    select * from {{ ref('cp_trends') }}
),

fits as (
    select
        asset_id,
        season,
        season_year,
        null as poe,
        unnest(regressions, max_depth := 2) as fields
    from weather_models
    union all
    select
        asset_id,
        season,
        season_year,
        poe,
        unnest(regressions, max_depth := 2) as fields
    from trends
),

terms as (
    select
        *,
        unnest(coefficients, max_depth := 2) as fields
    from fits
)

select
    asset_id,
    season,
    regression,
    season_year::integer as season_year,
    poe::integer as poe,
    term,
    -- Adding zero turns a rounded -0 into 0.
    round(coefficient, 6) + 0 as coefficient,
    round(standard_error, 6) as standard_error,
    round(t_statistic, 4) + 0 as t_statistic,
    round(p_value, 6) as p_value
from terms
order by all
