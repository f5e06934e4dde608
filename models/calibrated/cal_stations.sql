-- The station whose daily weather each metered asset is fitted to: the one that the connection point method chose for
-- the season or for summer, or else the nearest with a year of weather. This is empty when the method is not to run.
with members as (
    select * from {{ ref('forecast_members') }}
),

chosen as (
    select * from {{ ref('cp_weather_stations') }}
),

distances as (
    select * from {{ ref('station_distances') }}
),

weather_days as (
    select * from {{ ref('weather_days') }}
),

subjects as (
    select distinct
        member_id as asset_id,
        region_id,
        unnest(['summer', 'autumn', 'winter', 'spring']) as season
    from members
    where has_history and {{ is_published("'calibrated'") }}
),

records as (
    select
        station_id,
        count(*) as days,
        max(day) as last_day
    from weather_days
    group by all
),

nearest as (
    select
        asset_id,
        first(
            station_id
            order by
                records.days < 365,
                records.last_day < (select max(last_day) - 180 from records),
                distances.distance_km nulls last,
                station_id
        ) as station_id
    from distances
    inner join records using (station_id)
    group by all
)

select
    subjects.*,
    coalesce(
        first(chosen.station_id order by chosen.season != subjects.season, chosen.season), min(nearest.station_id)
    ) as station_id
from subjects
inner join nearest using (asset_id)
left join chosen using (asset_id)
group by all
