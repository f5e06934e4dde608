-- The weather stations and daily drivers that the files name, even if only after the as-of date.
select distinct
    'station' as kind,
    station_id as name
from {{ source('inputs', 'weather') }}
union all
select distinct
    'driver' as kind,
    driver_id as name
from {{ source('inputs', 'daily_drivers') }}
