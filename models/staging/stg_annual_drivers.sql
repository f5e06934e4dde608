-- The series for every asset has the empty id.
select
    * exclude (scenario, asset_id, source_file, source_row),
    coalesce(scenario, 'central') as scenario,
    coalesce(asset_id, '') as source_id
from {{ source('inputs', 'annual_drivers') }}
where {{ is_foreseen(in_june('year')) }}
