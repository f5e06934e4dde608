select
    * exclude (scenario, source_file, source_row),
    coalesce(scenario, 'central') as scenario
from {{ source('inputs', 'customer_adjustments') }}
where {{ is_foreseen('month') }}
