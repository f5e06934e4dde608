-- Measured irradiance. Pyranometers read a little below zero at night.
with weather_observations as (
    select * from {{ ref('stg_weather_observations') }}
)

select
    station_id,
    observed_at,
    greatest(ghi_w_m2, 0) as ghi_w_m2,
    if(dni_w_m2 < 0, 0, dni_w_m2) as dni_w_m2,
    if(dhi_w_m2 < 0, 0, dhi_w_m2) as dhi_w_m2
from weather_observations
where ghi_w_m2 is not null
