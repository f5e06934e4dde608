-- The trend that an asset can borrow (ACIL Allen §2.4): the named neighbour's, or else that of the nearest asset
-- whose own trend passed review.
with verdicts as (
    select * from {{ ref('cp_trend_verdicts') }}
),

assets as (
    select * from {{ ref('assets') }}
),

options as (
    select * from {{ ref('asset_options') }}
),

lenders as (
    select
        asset_id as neighbour_id,
        season,
        coalesce(verdicts.passing_trend, 'linear') as trend,
        verdicts.passing_trend is not null as has_passed,
        assets.region_id,
        assets.latitude,
        assets.longitude
    from verdicts
    inner join assets using (asset_id)
)

select
    asset_id,
    season,
    lenders.neighbour_id,
    lenders.trend
from options
inner join assets using (asset_id)
inner join lenders using (season)
where options.growth = 'neighbour' and lenders.neighbour_id != asset_id
    and coalesce(
        lenders.neighbour_id = options.neighbour_id,
        lenders.has_passed and lenders.region_id = assets.region_id and assets.latitude + lenders.latitude is not null
    )
qualify row_number() over (
        partition by asset_id, season order by {{ distance_km('assets', 'lenders') }}, lenders.neighbour_id
    ) = 1
