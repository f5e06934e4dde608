-- Great-circle distance from each asset to each station that has weather; null when either has no coordinates.
with stations as (
    select station_id from {{ ref('observed_weather_days') }}
    union distinct
    select station_id from {{ ref('solar_observations') }}
)

select
    assets.asset_id,
    stations.station_id,
    round(2 * 6371 * asin(sqrt(
        pow(sin(radians(places.latitude - assets.latitude) / 2), 2)
        + cos(radians(assets.latitude)) * cos(radians(places.latitude))
        * pow(sin(radians(places.longitude - assets.longitude) / 2), 2)
    )), 3) as distance_km
from {{ ref('assets') }} as assets
cross join stations
left join {{ ref('stg_weather_stations') }} as places using (station_id)
