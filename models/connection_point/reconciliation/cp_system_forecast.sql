-- Each region's system forecast: the half-hourly forecast of the asset that the settings name, or else the input.
with from_asset as (
    select
        assets.region_id,
        forecast.scenario,
        forecast.season,
        forecast.season_year,
        forecast.poe,
        forecast.demand_mw
    from {{ ref('hh_forecast') }} as forecast
    inner join {{ ref('assets') }} as assets using (asset_id)
    where asset_id = {{ setting('connection_point.system_asset') }}
        and forecast.extreme = 'max' and forecast.basis = 'non_coincident' and forecast.season in ('summer', 'winter')
),

given as (
    {{ for_each_scenario(ref('stg_system_forecast'), 'region_id, season', 'season_year') }}
)

select * from from_asset
union all by name
select * from given
anti join from_asset using (region_id)
