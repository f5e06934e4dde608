-- The series for every asset has the empty id. The last row for a day wins.
select
    driver_id,
    coalesce(asset_id, '') as asset_id,
    date as day,
    arg_max(value, (source_file, source_row)) as value
from {{ source('inputs', 'daily_drivers') }}
where {{ is_known('date') }}
group by all
