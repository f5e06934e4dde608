-- The trace for every asset has the empty id.
select
    coalesce(asset_id, '') as trace_id,
    interval_end,
    {{ within_limits('pv_trace', 'output_per_unit') }} as output_per_unit,
    minutes_read,
    has_zero_reading,
    source_file
from {{ source('inputs', 'pv_trace') }}
where {{ has_ended('interval_end') }}
