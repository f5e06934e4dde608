select
    customer_id,
    region_id,
    fuel,
    interval_end,
    {{ within_limits('gas_study', 'demand_kw') }} as demand_kw
from {{ source('inputs', 'gas_study') }}
where {{ has_ended('interval_end') }}
