-- Each chosen station's temperature in every half-hour. A gap of up to three hours is bridged by a line. A longer one
-- follows the station's usual course for the month between the day's minimum and maximum.
with hh_stations as (
    select * from {{ ref('hh_stations') }}
),

half_hours as (
    select * from {{ ref('half_hours') }}
),

observed as (
    select * from {{ ref('hh_observations') }}
),

data_span as (
    select * from {{ ref('data_span') }}
),

weather_days as (
    select * from {{ ref('weather_days') }}
),

stations as (
    select distinct
        region_id,
        unnest(source_ids) as station_id
    from hh_stations
),

grid as (
    select
        region_id,
        station_id,
        interval_end,
        half_hours.local_date,
        half_hours.half_hour,
        observed.temperature_c,
        fill(observed.temperature_c) over in_order as line_c,
        count(observed.temperature_c) over (in_order rows between 5 preceding and current row) > 0
        and count(observed.temperature_c) over (in_order rows between current row and 5 following) > 0 as is_bridged
    from stations
    inner join half_hours using (region_id)
    left join observed using (station_id, interval_end)
    where half_hours.local_date >= (select simulated_from from data_span)
    window in_order as (partition by region_id, station_id order by interval_end)
),

with_days as (
    select
        grid.*,
        days.min_temperature_c as low_c,
        days.max_temperature_c - days.min_temperature_c as range_c
    from grid
    left join weather_days as days
        on grid.station_id = days.station_id and grid.local_date = days.day and days.source != 'climate'
),

courses as (
    select
        region_id,
        station_id,
        month(local_date) as month_of_year,
        half_hour,
        sum(line_c - low_c) / nullif(sum(range_c), 0) as share
    from with_days
    where is_bridged
    group by all
)

select
    days.region_id,
    days.station_id,
    days.interval_end,
    round(if(days.is_bridged, days.line_c, days.low_c + courses.share * days.range_c), 2) as temperature_c,
    days.is_bridged as is_observed
from with_days as days
left join courses
    on days.region_id = courses.region_id and days.station_id = courses.station_id
        and month(days.local_date) = courses.month_of_year and days.half_hour = courses.half_hour
