-- What the connection point method chose at each step.
with thresholds as (
    select distinct
        asset_id,
        season,
        response,
        mild_threshold_c
    from {{ ref('cp_screened_days') }}
),

latest_models as (
    select *
    from {{ ref('cp_weather_models') }}
    qualify season_year = max(season_year) over (partition by asset_id, season)
),

driver_seasons as (
    select
        asset_id,
        season,
        variable as weather_variable,
        len(season_years) as weather_years
    from {{ ref('cp_driver_options') }}
)

select
    asset_id,
    season,
    stations.station_id,
    coalesce(driver_seasons.weather_years, stations.weather_years)::integer as weather_years,
    thresholds.response,
    thresholds.mild_threshold_c,
    round(latest_models.weather_r_squared, 4) as weather_r_squared,
    latest_models.is_weather_sensitive,
    starts.start_basis,
    starts.start_year::integer as start_year,
    starts.history_years::integer as history_years,
    round(trend_tests.j_test_p, 4) as j_test_p,
    round(trend_tests.outlier_test_p, 4) as outlier_test_p,
    growth.preferred_trend,
    growth.review_flags,
    growth.growth_basis,
    round(diversity.diversity_factor, 4) as diversity_factor,
    round(factors.power_factor, 4) as power_factor,
    factors.sense as power_factor_sense,
    factors.rule as power_factor_rule,
    latest_models.weather_variable,
    latest_models.pooling,
    round(latest_models.common_slopes_p, 4) as common_slopes_p,
    round(trend_tests.quadratic_test_p, 4) as quadratic_test_p,
    growth.starting_point,
    neighbours.neighbour_id
from {{ ref('cp_status') }} as status
inner join {{ ref('cp_diversity_factors') }} as diversity using (asset_id, season)
left join {{ ref('cp_weather_stations') }} as stations using (asset_id, season)
left join thresholds using (asset_id, season)
left join latest_models using (asset_id, season)
left join (select * from {{ ref('cp_starting_points') }} where poe = 50) as starts using (asset_id, season)
left join driver_seasons using (asset_id, season, weather_variable)
left join {{ ref('cp_neighbours') }} as neighbours using (asset_id, season)
left join {{ ref('cp_trend_verdicts') }} as trend_tests using (asset_id, season)
left join {{ ref('cp_growth_choices') }} as growth using (asset_id, season)
left join {{ ref('cp_power_factors') }} as factors using (asset_id, season)
where status.status = 'forecast'
