-- Each asset in each season: whether it is retired, and the years that its forecast would span.
with cp_forecast_seasons as (
    select * from {{ ref('cp_forecast_seasons') }}
),

customer_mix as (
    select * from {{ ref('customer_mix') }}
),

assets as (
    select * from {{ ref('assets') }}
),

roles as (
    select * from {{ ref('forecast_assets') }}
),

seasons as (
    select * from {{ ref('seasons') }}
),

forecast_years as (
    select
        region_id,
        season,
        min(season_year) as first_forecast_year,
        max(season_year) as last_forecast_year
    from cp_forecast_seasons
    group by all
),

industrial_mix as (
    select asset_id
    from customer_mix
    group by all
    having sum(customers) filter (customer_class in ('industrial', 'agricultural')) > sum(customers) / 2
)

select
    asset_id,
    region_id,
    seasons.season,
    roles.role,
    roles.is_retired,
    coalesce(assets.load_type in ('industrial', 'agricultural'), asset_id in (select asset_id from industrial_mix))
        as is_industrial,
    forecast_years.first_forecast_year,
    forecast_years.last_forecast_year
from assets
inner join roles using (asset_id, region_id)
inner join seasons using (region_id)
left join forecast_years using (region_id, season)
