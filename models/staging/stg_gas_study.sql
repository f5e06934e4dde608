select
    customer_id,
    region_id,
    fuel,
    interval_end,
    arg_max({{ within_limits('gas_study', 'demand_kw') }}, (source_file, source_row)) as demand_kw
from {{ source('inputs', 'gas_study') }}
where {{ has_ended('interval_end') }}
group by all
