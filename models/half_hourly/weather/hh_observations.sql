-- Each station's weather in each half-hour of the years that are resampled, on the days when it observed through
-- the day. This is empty, and so is all that follows it, when the method is not to run.
with weather_observations as (
    select * from {{ ref('stg_weather_observations') }}
),

data_span as (
    select * from {{ ref('data_span') }}
)

select
    station_id,
    time_bucket(interval 30 minute, observed_at + interval 1799 second) as interval_end,
    round(avg({{ exact('temperature_c') }}), 3) as temperature_c,
    round(avg({{ exact('humidity_pct') }}), 3) as humidity_pct,
    round(avg({{ exact('wind_speed_m_s') }}), 3) as wind_speed_m_s
from weather_observations
where observed_at >= (select simulated_from from data_span)
    and (
        {{ is_published("'half_hourly'") }}
        or {{ setting('connection_point.system_asset') }} is not null
    )
group by station_id, interval_end
qualify count(*) over (partition by station_id, interval_end::date) >= 6
