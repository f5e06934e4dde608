select
    * exclude (scenario, source_file, source_row),
    coalesce(scenario, 'central') as scenario,
    {{ in_june('year') }} as month
from {{ source('inputs', 'gas_outlook') }}
where {{ is_foreseen(in_june('year')) }}
