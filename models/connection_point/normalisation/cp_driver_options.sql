-- For each asset and variable, the nearest series with enough whole seasons to simulate: ten if it is to be
-- chosen by fit, three if it is asked for by name.
with drivers as (
    select * from {{ ref('cp_driver_days') }}
),

seasons as (
    select * from {{ ref('season_dates') }}
),

cp_weather_sample as (
    select * from {{ ref('cp_weather_sample') }}
),

stations as (
    select * from {{ ref('cp_weather_stations') }}
),

options as (
    select * from {{ ref('asset_options') }}
),

distances as (
    select * from {{ ref('station_distances') }}
),

lineage as (
    select * from {{ ref('asset_lineage') }}
),

whole_seasons as (
    select
        drivers.series_id,
        drivers.variable,
        drivers.station_id as series_station_id,
        drivers.for_asset_id,
        region_id,
        seasons.season,
        seasons.season_year
    from drivers
    inner join seasons using (region_id)
    where drivers.day between seasons.starts_on and seasons.ends_on
    group by all
    having count(*) >= {{ setting('weather.min_completeness') }} * max(seasons.days)
),

sampled as (
    select distinct
        station_id,
        region_id,
        season,
        season_year
    from cp_weather_sample
),

candidates as (
    select
        stations.asset_id,
        season,
        whole_seasons.variable,
        whole_seasons.series_id,
        coalesce(
            distances.distance_km, lineage.depth, if(whole_seasons.series_station_id = stations.station_id, 0, 1e6)
        )
            as remoteness,
        options.weather_variable,
        stations.weather_years,
        list(season_year order by season_year) as season_years
    from stations
    inner join options using (asset_id, season)
    inner join sampled using (station_id, region_id, season)
    inner join whole_seasons using (region_id, season, season_year)
    left join distances
        on stations.asset_id = distances.asset_id and whole_seasons.series_station_id = distances.station_id
    left join lineage
        on stations.asset_id = lineage.asset_id and whole_seasons.for_asset_id = lineage.ancestor_id
    where options.weather_variable in ('best_fit', whole_seasons.variable)
        and (coalesce(whole_seasons.for_asset_id, '') = '' or lineage.depth is not null)
    group by all
)

select * exclude (remoteness, weather_variable, weather_years)
from candidates
where len(season_years) >= least(if(weather_variable = 'best_fit', 10, 3), weather_years)
qualify row_number() over (partition by asset_id, season, variable order by remoteness, series_id) = 1
