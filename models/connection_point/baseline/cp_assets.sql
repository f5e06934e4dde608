-- Each asset in each season: whether it is retired, and the years that its forecast would span.
with forecast_years as (
    select
        region_id,
        season,
        min(season_year) as first_forecast_year,
        max(season_year) as last_forecast_year
    from {{ ref('cp_forecast_seasons') }}
    group by all
),

wound_down as (
    select asset_id from {{ ref('events') }}
    where kind = 'retirement' and is_applied
),

meters as (
    select
        members.ancestor_id as asset_id,
        bool_and(spans.is_retired or asset_id in (select asset_id from wound_down)) as is_retired,
        max(spans.last_day) as last_day
    from {{ ref('metered_members') }} as members
    inner join {{ ref('service_spans') }} as spans using (asset_id)
    group by all
),

industrial_mix as (
    select asset_id
    from {{ ref('customer_mix') }}
    group by all
    having sum(customers) filter (customer_class in ('industrial', 'agricultural')) > sum(customers) / 2
)

select
    asset_id,
    region_id,
    seasons.season,
    assets.role,
    assets.commissioned_on,
    assets.retired_on,
    meters.last_day,
    coalesce(meters.is_retired or assets.retired_on <= regions.data_ends_on, false) as is_retired,
    coalesce(assets.load_type in ('industrial', 'agricultural'), asset_id in (select asset_id from industrial_mix))
        as is_industrial,
    forecast_years.first_forecast_year,
    forecast_years.last_forecast_year
from {{ ref('assets') }} as assets
inner join {{ ref('seasons') }} as seasons using (region_id)
left join {{ ref('region_records') }} as regions using (region_id)
left join forecast_years using (region_id, season)
left join meters using (asset_id)
