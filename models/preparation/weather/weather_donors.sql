-- How well each station predicts each other one, in each month of the year.
with daily_temperatures as (
    select * from {{ ref('daily_temperatures') }}
),

observed as (
    select * from daily_temperatures
    where temperature_c is not null
)

select
    station.station_id,
    donor.station_id as donor_id,
    station.measure,
    month(station.day) as month_of_year,
    round(regr_intercept(station.temperature_c, donor.temperature_c), 6) as intercept_c,
    round(regr_slope(station.temperature_c, donor.temperature_c), 6) as slope,
    round(regr_r2(station.temperature_c, donor.temperature_c), 6) as r_squared
from observed as station
inner join observed as donor
    on station.day = donor.day and station.measure = donor.measure and station.station_id != donor.station_id
group by all
having count(*) >= 25 and r_squared between 0.4 and 1 and slope > 0
