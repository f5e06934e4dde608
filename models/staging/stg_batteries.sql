select
    * exclude (scenario, source_file, source_row),
    coalesce(scenario, 'central') as scenario
from {{ source('inputs', 'batteries') }}
where {{ is_foreseen('month') }}
