-- The local days that are fitted and resampled.
with calendar as (
    select * from {{ ref('calendar_days') }}
),

schools as (
    select * from {{ ref('stg_school_holidays') }}
),

data_span as (
    select * from {{ ref('data_span') }}
),

hh_stations as (
    select * from {{ ref('hh_stations') }}
)

select
    calendar.region_id,
    calendar.local_date,
    calendar.day_type,
    calendar.is_weekend,
    count(schools.starts_on) > 0 as is_school_holiday
from calendar
left join schools
    on calendar.region_id = schools.region_id and calendar.local_date between schools.starts_on and schools.ends_on
where calendar.local_date >= (select simulated_from from data_span)
    and calendar.region_id in (select region_id from hh_stations)
group by calendar.region_id, calendar.local_date, calendar.day_type, calendar.is_weekend
