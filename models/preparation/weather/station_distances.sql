-- Great-circle distance from each asset to each station that has weather; null when either has no coordinates.
with observed_weather_days as (
    select * from {{ ref('observed_weather_days') }}
),

solar_observations as (
    select * from {{ ref('solar_observations') }}
),

assets as (
    select * from {{ ref('assets') }}
),

places as (
    select * from {{ ref('stg_weather_stations') }}
),

stations as (
    select station_id from observed_weather_days
    union distinct
    select station_id from solar_observations
)

select
    assets.asset_id,
    stations.station_id,
    {{ distance_km('assets', 'places') }} as distance_km
from assets
cross join stations
left join places using (station_id)
