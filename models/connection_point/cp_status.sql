-- Whether each asset is forecast in each season, and if not, why.
with cp_forecast as (
    select * from {{ ref('cp_forecast') }}
),

cp_days as (
    select * from {{ ref('cp_days') }}
),

metered_members as (
    select * from {{ ref('metered_members') }}
),

service_spans as (
    select * from {{ ref('service_spans') }}
),

assets as (
    select * from {{ ref('cp_assets') }}
),

register as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('region_records') }}
),

retirements as (
    select * from {{ ref('retirements') }}
),

cp_starting_points as (
    select * from {{ ref('cp_starting_points') }}
),

forecast as (
    select distinct
        asset_id,
        season
    from cp_forecast
),

histories as (
    select
        asset_id,
        season,
        count(demand_mw) as days,
        count(*) filter (demand_mw is not null and exclusion = 'no_weather') as days_without_weather
    from cp_days
    group by all
)

select
    asset_id,
    season,
    case
        when forecast.asset_id is not null then 'forecast'
        when assets.role = 'mesh_member' then 'meshed'
        when assets.is_retired then 'retired'
        else 'not_forecast'
    end as status,
    case
        when status = 'forecast' then null
        when status = 'meshed' then 'Forecast as part of the mesh ' || register.mesh_id || '.'
        when status = 'retired' then retirements.reason
        when starts.asset_id is not null then 'Not in service in any forecast season.'
        when assets.role = 'sum_of_children' then 'None of its children is forecast.'
        when regions.region_id is null then 'Its region has no usable demand, so nothing says when a forecast starts.'
        when assets.role = 'no_history' then 'No demand readings, and no planned load.'
        when asset_id not in (
                select ancestor_id
                from metered_members
                semi join service_spans using (asset_id)
            )
            then 'Every reading was set aside; see data_findings.'
        when coalesce(histories.days, 0) = 0 then 'No whole day of demand in a finished ' || season || '.'
        when
            histories.days_without_weather > 0
            then 'No weather station has a whole ' || season || ' that fits its demand.'
        else 'Too few working days in any one ' || season || ' (' || histories.days || ' days in all).'
    end as reason
from assets
inner join register using (asset_id, region_id)
left join regions using (region_id)
left join retirements using (asset_id)
left join forecast using (asset_id, season)
left join histories using (asset_id, season)
left join (select * from cp_starting_points where poe = 50) as starts using (asset_id, season)
