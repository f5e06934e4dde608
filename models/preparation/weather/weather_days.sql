-- Each station's daily temperatures with the gaps filled and flagged (ACIL Allen §2.1.2): from the station that
-- predicts it best, else by a line across a gap of up to three days, else with the mean for the month of the year.
with temperatures as (
    select * from {{ ref('daily_temperatures') }}
),

donors as (
    select * from {{ ref('weather_donors') }}
),

borrowed as (
    select
        gap.station_id,
        gap.measure,
        gap.day,
        arg_max(
            donors.intercept_c + donors.slope * donor.temperature_c, (donors.r_squared, donors.donor_id)
        ) as borrowed_c
    from temperatures as gap
    inner join donors
        on gap.station_id = donors.station_id and gap.measure = donors.measure and month(gap.day) = donors.month_of_year
    inner join temperatures as donor
        on donors.donor_id = donor.station_id and gap.measure = donor.measure and gap.day = donor.day
    where gap.temperature_c is null and donor.temperature_c is not null
    group by all
),

candidates as (
    select
        *,
        coalesce(temperature_c, borrowed_c) as known_c,
        min(day) filter (known_c is not null) over (in_order rows between current row and unbounded following)
        - max(day) filter (known_c is not null) over in_order - 1 as gap_days,
        fill(known_c) over in_order as interpolated_c,
        avg(temperature_c) over (partition by station_id, measure, month(day)) as climate_c
    from temperatures
    left join borrowed using (station_id, measure, day)
    window in_order as (partition by station_id, measure order by day)
),

filled as (
    select
        station_id,
        day,
        measure,
        round(coalesce(known_c, case when gap_days <= 3 then interpolated_c else climate_c end), 2) as filled_c,
        case when temperature_c is not null then 1 when known_c is not null then 2 when gap_days <= 3 then 3 else 4 end
            as source_rank
    from candidates
    where gap_days is not null -- nothing is made up before a record starts or after it ends
)

select
    station_id,
    day,
    max(filled_c) filter (measure = 'max_temperature_c') as max_temperature_c,
    max(filled_c) filter (measure = 'min_temperature_c') as min_temperature_c,
    ['observed', 'other_station', 'interpolated', 'climate'][max(source_rank)] as source
from filled
group by all
having count(filled_c) = 2
