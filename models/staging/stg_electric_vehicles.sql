select
    * exclude (customer_class, source_file, source_row),
    coalesce(customer_class, 'residential') as customer_class
from {{ source('inputs', 'electric_vehicles') }}
where {{ is_known('month') }}
