-- Great-circle distance from each asset to each station that has weather; null when either has no coordinates.
-- Weather through the day can serve an asset only if the two keep the same market time.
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

clocks as (
    select * from {{ ref('station_clocks') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

stations as (
    select station_id from observed_weather_days
    union distinct
    select station_id from solar_observations
)

select
    assets.asset_id,
    stations.station_id,
    {{ distance_km('assets', 'places') }} as distance_km,
    clocks.market_minutes = regions.market_minutes as is_on_its_clock
from assets
inner join regions using (region_id)
cross join stations
inner join clocks using (station_id)
left join places using (station_id)
