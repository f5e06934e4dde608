-- How well each weather model (AEMO 2016 §2.3.3) and trend (§2.4) fits.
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
        weather_variable,
        pooling,
        unnest(regressions, max_depth := 2) as fields
    from weather_models
    union all by name
    select
        asset_id,
        season,
        season_year,
        poe,
        horizon_year,
        horizon_mw,
        unnest(regressions, max_depth := 2) as fields
    from trends
)

select
    asset_id,
    season,
    regression,
    season_year::integer as season_year,
    poe::integer as poe,
    is_used,
    first_year::integer as first_year,
    last_year::integer as last_year,
    weather_variable,
    pooling,
    base_year::integer as base_year,
    horizon_year::integer as horizon_year,
    -- A cubic that was replaced has the replacement's horizon value in cp_trends, not the one that it was fitted to.
    case when is_used then round(horizon_mw, 6) end as horizon_mw,
    observations::integer as observations,
    model_degrees_of_freedom::integer as model_degrees_of_freedom,
    residual_degrees_of_freedom::integer as residual_degrees_of_freedom,
    round(r_squared, 6) as r_squared,
    round(residual_standard_error, 6) as residual_standard_error_mw,
    round(durbin_watson, 4) as durbin_watson,
    round(f_statistic, 4) as f_statistic,
    round(f_p_value, 6) as f_p_value
from fits
order by all
