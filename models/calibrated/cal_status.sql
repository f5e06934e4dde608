-- Whether each asset is forecast in each season: on what evidence, or else why not.
with cal_forecast as (
    select * from {{ ref('cal_forecast') }}
),

models as (
    select * from {{ ref('cal_models') }}
),

stations as (
    select * from {{ ref('cal_stations') }}
),

members as (
    select * from {{ ref('forecast_members') }}
),

assets as (
    select * from {{ ref('assets') }}
),

retirements as (
    select * from {{ ref('retirements') }}
),

region_records as (
    select * from {{ ref('region_records') }}
),

asset_seasons as (
    select * from {{ ref('asset_seasons') }}
),

metered_members as (
    select * from {{ ref('metered_members') }}
),

service_spans as (
    select * from {{ ref('service_spans') }}
),

forecast as (
    select distinct
        asset_id,
        season
    from cal_forecast
),

in_service as (
    select distinct
        asset_id,
        season
    from asset_seasons
    where is_in_service
),

left_out as (
    select
        members.asset_id,
        stations.season,
        count(*) as members
    from members
    inner join stations on members.member_id = stations.asset_id
    anti join models on stations.asset_id = models.asset_id and stations.season = models.season
    group by all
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
        when status = 'meshed' then 'Forecast as part of the mesh ' || assets.mesh_id || '.'
        when status = 'retired' then retirements.reason
        when models.asset_id is not null and status = 'forecast'
            then concat_ws(
                    ' ',
                    if(
                        models.is_borrowed,
                        format('It has no whole {} of its own, so its peers'' is scaled to its latest days.', season),
                        format('It starts from {} {}, with {} years of history.', season, start_year, models.years)
                    ),
                    format('It is simulated in {} years of weather.', models.weather_years),
                    if(
                        models.hindcasts >= 100,
                        format('Its bands are from {} of the network''s own hindcasts.', models.hindcasts),
                        format('Its bands are largely assumed: there are only {} hindcasts.', models.hindcasts)
                    )
                )
        when status = 'forecast'
            then concat_ws(
                    ' ',
                    if(assets.role = 'sum_of_children', 'It is the sum of its children.', 'It has only planned load.'),
                    format('It leaves out {} of them, with too little demand in {}.', left_out.members, season)
                )
        when assets.region_id not in (select region_id from region_records)
            then 'Its region has no usable demand, so nothing says when a forecast starts.'
        when in_service.asset_id is null then 'Not in service in any forecast season.'
        when assets.role = 'sum_of_children' then 'None of its children is forecast.'
        when assets.role = 'no_history' then 'No demand readings, and no planned load.'
        when asset_id not in (
                select ancestor_id
                from metered_members
                semi join service_spans using (asset_id)
            )
            then 'Every reading was set aside; see data_findings.'
        else 'No finished ' || season || ' has demand and weather on nearly half its days, and no peer can stand in.'
    end as reason
from assets
cross join (select unnest(['summer', 'autumn', 'winter', 'spring']) as season) as seasons
left join retirements using (asset_id)
left join forecast using (asset_id, season)
left join in_service using (asset_id, season)
left join models using (asset_id, season)
left join left_out using (asset_id, season)
