-- The local days that are fitted and resampled.
select
    calendar.region_id,
    calendar.local_date,
    calendar.day_type,
    count(schools.starts_on) > 0 as is_school_holiday
from {{ ref('calendar_days') }} as calendar
left join {{ ref('stg_school_holidays') }} as schools
    on calendar.region_id = schools.region_id and calendar.local_date between schools.starts_on and schools.ends_on
where calendar.local_date >= (select simulated_from from {{ ref('data_span') }})
    and calendar.region_id in (select region_id from {{ ref('hh_stations') }})
group by calendar.region_id, calendar.local_date, calendar.day_type
