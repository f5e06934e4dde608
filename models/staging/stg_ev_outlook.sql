select
    * exclude (scenario, customer_class, source_file, source_row),
    coalesce(scenario, 'central') as scenario,
    coalesce(customer_class, 'residential') as customer_class,
    {{ in_june('year') }} as month
from {{ source('inputs', 'ev_outlook') }}
where {{ is_foreseen(in_june('year')) }}
