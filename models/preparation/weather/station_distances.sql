-- Great-circle distance from each asset to each station that has weather; null when either has no coordinates.
with stations as (
    select station_id from {{ ref('observed_weather_days') }}
    union distinct
    select station_id from {{ ref('solar_observations') }}
)

select
    assets.asset_id,
    stations.station_id,
    {{ distance_km('assets', 'places') }} as distance_km
from {{ ref('assets') }} as assets
cross join stations
left join {{ ref('stg_weather_stations') }} as places using (station_id)
