-- The stations at which PV output is modelled. One with no coordinates stands among the assets that use it.
select
    sources.station_id,
    coalesce(any_value(places.latitude), round(avg({{ exact('assets.latitude') }}), 2), min(regions.capital_latitude))
        as latitude,
    coalesce(
        any_value(places.longitude), round(avg({{ exact('assets.longitude') }}), 2), min(regions.capital_longitude)
    ) as longitude,
    (
        select least(greatest(min(capacity.month) - 1, min(span.first_day)), min(span.simulated_from) - 1)
        from {{ ref('pv_capacity') }} as capacity
        cross join {{ ref('data_span') }} as span
        where capacity.capacity_mw > 0
    ) as first_day,
    (select last_day from {{ ref('data_span') }}) as last_day
from {{ ref('pv_sources') }} as sources
inner join {{ ref('assets') }} as assets using (asset_id, region_id)
inner join {{ ref('regions') }} as regions using (region_id)
left join {{ ref('stg_weather_stations') }} as places using (station_id)
where sources.station_id is not null
group by sources.station_id
