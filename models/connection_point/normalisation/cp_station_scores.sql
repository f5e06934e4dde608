-- How well each station suits each asset: fit, completeness, record length and distance (AEMO 2016 §2.3.1).
with demand as (
    select * from {{ ref('daily_demand') }}
),

weather_days as (
    select * from {{ ref('weather_days') }}
),

cp_weather_sample as (
    select * from {{ ref('cp_weather_sample') }}
),

station_distances as (
    select * from {{ ref('station_distances') }}
),

working_days as (
    select
        demand.asset_id,
        demand.region_id,
        demand.season,
        demand.season_year,
        demand.local_date,
        demand.underlying_max_mw
    from demand
    where demand.day_type = 'working' and demand.season is not null and demand.underlying_max_mw is not null
),

-- The fit is taken a year at a time, so that growth and transfers do not blur it.
yearly_fits as (
    select
        working_days.asset_id,
        working_days.region_id,
        working_days.season,
        weather.station_id,
        count(*) filter (weather.source = 'observed') as observed_days,
        count(*) as days,
        case
            when var_pop(working_days.underlying_max_mw) > 1e-12 and var_pop(weather.max_temperature_c) > 0
                then regr_r2(working_days.underlying_max_mw, weather.max_temperature_c)
            else 0
        end as r_squared
    from working_days
    inner join weather_days as weather on working_days.local_date = weather.day
    group by
        working_days.asset_id, working_days.region_id, working_days.season, working_days.season_year, weather.station_id
),

fits as (
    select
        asset_id,
        region_id,
        season,
        station_id,
        round(weighted_avg(r_squared, days), 6) as r_squared,
        sum(observed_days) as observed_days
    from yearly_fits
    group by all
),

demand_days as (
    select
        asset_id,
        season,
        count(*) as days,
        max(local_date) as last_day
    from working_days
    group by all
),

records as (
    select
        station_id,
        count(distinct year(day)) as record_years,
        max(day) as last_day
    from weather_days
    where source = 'observed'
    group by all
),

samples as (
    select
        station_id,
        region_id,
        season,
        count(distinct season_year) as weather_years
    from cp_weather_sample
    group by all
),

distances as (
    select
        *,
        -- a station with no coordinates is taken to be as far as the furthest
        coalesce(distance_km, max(distance_km) over (partition by asset_id), 0) as assumed_km
    from station_distances
)

select
    asset_id,
    region_id,
    season,
    station_id,
    fits.r_squared,
    fits.observed_days / demand_days.days as completeness,
    records.record_years,
    records.last_day >= demand_days.last_day - 31 as is_operating,
    samples.weather_years,
    distances.distance_km,
    fits.r_squared
    - {{ setting('weather.distance_penalty_per_km') }} * distances.assumed_km
    - {{ setting('weather.short_record_penalty_per_year') }}
    * greatest({{ setting('weather.years') }} - records.record_years, 0) as score
from fits
inner join demand_days using (asset_id, season)
inner join records using (station_id)
inner join samples using (station_id, region_id, season)
inner join distances using (asset_id, station_id)
