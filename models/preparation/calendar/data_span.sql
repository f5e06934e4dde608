-- The days that demand covers, with a day's margin for the local clock. The calendar starts earlier if the
-- half-hourly method has earlier weather to resample.
with recorded_days as (
    select * from {{ ref('recorded_days') }}
),

region_records as (
    select * from {{ ref('region_records') }}
),

weather_observations as (
    select * from {{ ref('stg_weather_observations') }}
),

demand as (
    select
        min(day) - 1 as first_day,
        max(day) + 1 as last_day
    from recorded_days
),

resampled as (
    select
        min(observed_at)::date as observed_from,
        (select min(data_ends_on) + 1 from region_records)
        - to_years({{ setting('half_hourly.history_years') }}) as wanted_from
    from weather_observations
    where temperature_c is not null
)

select
    demand.*,
    case
        when resampled.observed_from is not null
            then date_trunc('month', greatest(resampled.observed_from, resampled.wanted_from))::date
    end as simulated_from,
    least(demand.first_day, simulated_from - 1) as calendar_from
from demand
cross join resampled
