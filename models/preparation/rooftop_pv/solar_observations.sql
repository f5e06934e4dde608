-- Measured irradiance. Pyranometers read a little below zero at night.
select
    station_id,
    observed_at,
    greatest(ghi_w_m2, 0) as ghi_w_m2
from {{ ref('stg_weather_observations') }}
where ghi_w_m2 is not null
