-- The stations at which PV output is modelled. One with no coordinates stands among the assets that use it.
with capacity as (
    select * from {{ ref('pv_capacity') }}
),

data_span as (
    select * from {{ ref('data_span') }}
),

sources as (
    select * from {{ ref('pv_sources') }}
),

assets as (
    select * from {{ ref('assets') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

places as (
    select * from {{ ref('stg_weather_stations') }}
)

select
    sources.station_id,
    coalesce(any_value(places.latitude), round(avg({{ exact('assets.latitude') }}), 2), min(regions.latitude))
        as latitude,
    coalesce(
        any_value(places.longitude), round(avg({{ exact('assets.longitude') }}), 2), min(regions.longitude)
    ) as longitude,
    any_value(regions.market_minutes) as market_minutes,
    (
        select least(greatest(min(capacity.month) - 1, min(span.first_day)), min(span.simulated_from) - 1)
        from capacity
        cross join data_span as span
        where capacity.capacity_mw > 0
    ) as first_day,
    (select last_day from data_span) as last_day
from sources
inner join assets using (asset_id, region_id)
inner join regions using (region_id)
left join places using (station_id)
where sources.station_id is not null
group by sources.station_id
