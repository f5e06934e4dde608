-- The seasons to forecast in which each asset is in service.
with asset_seasons as (
    select * from {{ ref('asset_seasons') }}
),

hh_forecast_seasons as (
    select * from {{ ref('hh_forecast_seasons') }}
)

select * from asset_seasons
semi join hh_forecast_seasons using (region_id, season, season_year)
where is_in_service
