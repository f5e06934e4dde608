select
    region_id,
    interval_end,
    {{ within_limits('pv_generation', 'output_mw') }} as output_mw,
    minutes_read,
    has_zero_reading,
    source_file
from {{ source('inputs', 'pv_generation') }}
where {{ has_ended('interval_end') }}
