-- The weather that the models see. What a station lacks is the mean of those that have it: of the region's chosen
-- stations for temperature, and of any on its clock for humidity and wind.
with hh_stations as (
    select * from {{ ref('hh_stations') }}
),

temperatures as (
    select * from {{ ref('hh_temperatures') }}
),

hh_observations as not materialized (
    select * from {{ ref('hh_observations') }}
),

half_hours as (
    select * from {{ ref('half_hours') }}
),

clocks as (
    select * from {{ ref('station_clocks') }}
),

regions as (
    select * from {{ ref('stg_regions') }}
),

sources as (
    select distinct
        region_id,
        station_id as chosen_id,
        unnest(source_ids) as station_id
    from hh_stations
),

own as (
    select
        region_id,
        sources.chosen_id as station_id,
        interval_end,
        avg({{ exact('temperatures.temperature_c') }}) as temperature_c,
        avg({{ exact('observed.humidity_pct') }}) as humidity_pct,
        avg({{ exact('observed.wind_speed_m_s') }}) as wind_speed_m_s,
        bool_or(temperatures.is_observed) as is_observed
    from sources
    inner join temperatures using (region_id, station_id)
    left join hh_observations as observed using (station_id, interval_end)
    group by region_id, sources.chosen_id, interval_end
),

anywhere as (
    select
        clocks.market_minutes,
        interval_end,
        avg({{ exact('humidity_pct') }}) as humidity_pct,
        avg({{ exact('wind_speed_m_s') }}) as wind_speed_m_s
    from hh_observations
    inner join clocks using (station_id)
    group by all
)

select
    region_id,
    own.station_id,
    interval_end,
    half_hours.local_date,
    half_hours.half_hour,
    round(
        coalesce(own.temperature_c, avg({{ exact('own.temperature_c') }}) over (partition by region_id, interval_end)),
        3
    ) as temperature_c,
    {%- for measure in ('humidity_pct', 'wind_speed_m_s') %}
        round(coalesce(
            own.{{ measure }},
            avg({{ exact('own.' ~ measure) }}) over nearby,
            anywhere.{{ measure }},
            avg({{ exact('anywhere.' ~ measure) }}) over nearby
        ), 3) as {{ measure }},
    {%- endfor %}
    own.is_observed
from own
inner join half_hours using (region_id, interval_end)
inner join regions using (region_id)
left join anywhere using (market_minutes, interval_end)
window nearby as (partition by region_id, own.station_id order by interval_end rows between 3 preceding and 3 following)
