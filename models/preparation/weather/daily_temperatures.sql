-- A row for each station, day and measure that the forecast could use; temperature_c is null in a gap.
with observed_weather_days as (
    select * from {{ ref('observed_weather_days') }}
),

data_span as (
    select * from {{ ref('data_span') }}
),

observed as (
    select *
    from observed_weather_days
    unpivot (temperature_c for measure in (max_temperature_c, min_temperature_c))
),

span as (
    select
        max(day) as last_day,
        greatest(min(day), least(
            (select first_day from data_span),
            max(day) - to_years({{ setting('weather.years') }} + 1)
        )) as first_day
    from observed
),

grid as (
    select
        station_id,
        measure,
        unnest(generate_series(span.first_day, span.last_day, interval 1 day))::date as day
    from (
        select distinct
            station_id,
            measure
        from observed
    ) as series
    cross join span
)

select
    station_id,
    measure,
    day,
    observed.temperature_c
from grid
left join observed using (station_id, measure, day)
