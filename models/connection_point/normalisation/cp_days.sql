-- Each day of each past season with its weather, and why the calendar or the record excludes it (AEMO 2016 §2.3.2).
with demand as (
    select * from {{ ref('daily_demand') }}
),

season_dates as (
    select * from {{ ref('season_dates') }}
),

stations as (
    select * from {{ ref('cp_weather_stations') }}
),

weather as (
    select * from {{ ref('weather_days') }}
),

days as (
    select
        demand.asset_id,
        demand.region_id,
        demand.season,
        demand.season_year,
        demand.local_date,
        demand.local_date - seasons.starts_on as day_of_season,
        demand.underlying_max_mw as demand_mw,
        weather.max_temperature_c,
        weather.min_temperature_c,
        case
            when demand.day_type != 'working' then demand.day_type
            when demand.underlying_max_mw is null then 'incomplete_demand'
            when weather.source is null or weather.source in ('interpolated', 'climate') then 'no_weather'
        end as exclusion
    from demand
    inner join season_dates as seasons using (region_id, season, season_year)
    left join stations using (asset_id, season)
    left join weather
        on stations.station_id = weather.station_id and demand.local_date = weather.day
    where seasons.is_history
),

-- About two thirds of a season's days are working days, whether or not the demand reaches them.
days_needed as (
    select
        region_id,
        season,
        season_year,
        greatest({{ setting('normalisation.min_season_coverage') }} * days * 2 / 3, 10) as needed
    from season_dates
)

select
    days.* exclude (exclusion),
    coalesce(days.exclusion, case
        when count(*) filter (days.exclusion is null) over (partition by days.asset_id, season, season_year)
            < days_needed.needed then 'thin_season'
    end) as exclusion
from days
inner join days_needed using (region_id, season, season_year)
