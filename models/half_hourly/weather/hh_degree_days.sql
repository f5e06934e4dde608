-- Each month's cooling and heating degree days (AusNet 2025 §2.2.3), over its days that have weather.
with hh_weather as (
    select * from {{ ref('hh_weather') }}
),

days as (
    select
        region_id,
        station_id,
        local_date,
        avg(temperature_c) - {{ setting('half_hourly.degree_day_base_c') }} as above_base_c
    from hh_weather
    group by region_id, station_id, local_date
    having count(temperature_c) >= 44
)

select
    region_id,
    station_id,
    date_trunc('month', local_date)::date as month,
    count(*) as days,
    round(sum(greatest(above_base_c, 0)), 6) as cooling_degree_days,
    round(sum(greatest(-above_base_c, 0)), 6) as heating_degree_days
from days
group by all
