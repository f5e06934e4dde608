-- The assets to examine, each with the nearest of the stations that best cover the years of demand.
with coverage as (
    select
        station_id,
        count(*) as days
    from {{ ref('weather_days') }}
    cross join {{ ref('data_span') }} as span
    where day between span.first_day and span.last_day
    group by station_id
    qualify days >= 0.95 * max(days) over ()
)

select
    asset_id,
    assets.region_id,
    assets.is_metered,
    first(station_id order by distances.distance_km nulls last, station_id) as station_id
from {{ ref('assets') }} as assets
inner join {{ ref('station_distances') }} as distances using (asset_id)
inner join coverage using (station_id)
where {{ setting('detection.enabled') }}
    and asset_id in (select ancestor_id from {{ ref('metered_members') }})
    and assets.region_id in (select region_id from {{ ref('region_records') }})
group by all
