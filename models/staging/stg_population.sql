select
    * exclude (scenario, source_file, source_row),
    coalesce(scenario, 'central') as scenario
from {{ source('inputs', 'population') }}
where {{ is_foreseen(in_june('year')) }}
