-- The series for every asset has the empty id. A financial year's figure is for its middle.
select
    * exclude (scenario, asset_id, source_file, source_row),
    coalesce(scenario, 'central') as scenario,
    coalesce(asset_id, '') as source_id,
    make_date(year::integer, 1, 1) as month
from {{ source('inputs', 'annual_drivers') }}
where {{ is_foreseen(in_june('year')) }}
