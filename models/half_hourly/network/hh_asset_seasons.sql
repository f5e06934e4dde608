-- The seasons to forecast in which each asset is in service.
select * from {{ ref('asset_seasons') }}
semi join {{ ref('hh_forecast_seasons') }} using (region_id, season, season_year)
where is_in_service
