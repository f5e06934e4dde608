select
    * exclude (scenario, basis, source_file, source_row),
    coalesce(scenario, 'central') as scenario,
    coalesce(basis, 'non_coincident') as basis
from {{ source('inputs', 'third_party_forecast') }}
