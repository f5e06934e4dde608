-- The assets to examine, each with the nearest of the stations that best cover the years of demand.
with weather_days as (
    select * from {{ ref('weather_days') }}
),

span as (
    select * from {{ ref('data_span') }}
),

assets as (
    select * from {{ ref('assets') }}
),

distances as (
    select * from {{ ref('station_distances') }}
),

metered_members as (
    select * from {{ ref('metered_members') }}
),

region_records as (
    select * from {{ ref('region_records') }}
),

coverage as (
    select
        station_id,
        count(*) as days
    from weather_days
    cross join span
    where day between span.first_day and span.last_day
    group by station_id
    qualify days >= 0.95 * max(days) over ()
)

select
    asset_id,
    assets.region_id,
    assets.is_metered,
    first(station_id order by distances.distance_km nulls last, station_id) as station_id
from assets
inner join distances using (asset_id)
inner join coverage using (station_id)
where {{ setting('detection.enabled') }}
    and asset_id in (select ancestor_id from metered_members)
    and assets.region_id in (select region_id from region_records)
group by all
