select
    * exclude (scenario, source_file, source_row),
    coalesce(scenario, 'central') as scenario
from {{ source('inputs', 'industrial_forecast') }}
where {{ is_foreseen(in_june('season_year')) }}
