-- The Bureau gives each measure its own file, so a day's rows are merged. The last file to give a value wins.
with readings as (
    select
        station_id,
        date as day,
        (source_file, source_row) as file_order,
        coalesce(max_temperature_c < min_temperature_c, false) as is_swapped,
        {{ within_limits('weather', 'max_temperature_c') }} as max_c,
        {{ within_limits('weather', 'min_temperature_c') }} as min_c,
        {{ within_limits('weather', 'solar_exposure_mj_m2') }} as exposure
    from {{ source('inputs', 'weather') }}
    where {{ is_known('date') }}
)

select
    station_id,
    day,
    arg_max(max_c, file_order) filter (not is_swapped) as max_temperature_c,
    arg_max(min_c, file_order) filter (not is_swapped) as min_temperature_c,
    arg_max(exposure, file_order) as solar_exposure_mj_m2
from readings
group by all
