-- Whether each asset is forecast in each season, and if not, why.
with hh_cases as (
    select * from {{ ref('hh_cases') }}
),

hh_asset_seasons as (
    select * from {{ ref('hh_asset_seasons') }}
),

region_records as (
    select * from {{ ref('region_records') }}
),

hh_stations as (
    select * from {{ ref('hh_stations') }}
),

hh_weather_seasons as (
    select * from {{ ref('hh_weather_seasons') }}
),

hh_models as (
    select * from {{ ref('hh_models') }}
),

assets as (
    select * from {{ ref('assets') }}
),

retirements as (
    select * from {{ ref('retirements') }}
),

forecast as (
    select distinct
        asset_id,
        season
    from hh_cases
),

in_service as (
    select distinct
        asset_id,
        season
    from hh_asset_seasons
)

select
    asset_id,
    season,
    case
        when forecast.asset_id is not null then 'forecast'
        when assets.role = 'mesh_member' then 'meshed'
        when retirements.reason is not null then 'retired'
        else 'not_forecast'
    end as status,
    case
        when status = 'forecast' then null
        when status = 'meshed' then 'Forecast as part of the mesh ' || assets.mesh_id || '.'
        when status = 'retired' then retirements.reason
        when assets.region_id not in (select region_id from region_records)
            then 'Its region has no usable demand, so nothing says when a forecast starts.'
        when asset_id not in (select asset_id from hh_stations)
            then 'The method needs temperatures through the day, at least every three hours.'
        when (assets.region_id, season) not in (select (region_id, season) from hh_weather_seasons)
            then 'No past ' || season || ' has temperatures through nearly all its days.'
        when in_service.asset_id is null then 'Not in service in any forecast season.'
        when assets.role = 'sum_of_children' then 'None of its children is forecast.'
        when assets.role = 'no_history' then 'No demand readings, and no planned load.'
        when asset_id not in (select asset_id from hh_models)
            then 'Fewer than three months have usable demand and weather.'
        else 'Fewer than half the months of ' || season || ' have usable demand in any year.'
    end as reason
from assets
cross join (select unnest(['summer', 'autumn', 'winter', 'spring']) as season) as seasons
left join retirements using (asset_id)
left join forecast using (asset_id, season)
left join in_service using (asset_id, season)
