-- The market time that each station's observations are stamped in: its region's, or else the workspace's own.
with observed_weather_days as (
    select * from {{ ref('observed_weather_days') }}
),

observations as (
    select * from {{ ref('stg_weather_observations') }}
),

placed as (
    select * from {{ ref('stg_station_regions') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

stations as (
    select station_id from observed_weather_days
    union distinct
    select station_id from observations
)

select
    stations.station_id,
    regions.market_minutes
from stations
left join placed using (station_id)
inner join regions on coalesce(placed.region_id = regions.region_id, regions.is_home)
