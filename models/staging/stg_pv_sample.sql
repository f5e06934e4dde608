select
    station_id,
    interval_end,
    arg_max({{ within_limits('pv_sample', 'output_per_unit') }}, (source_file, source_row)) as output_per_unit
from {{ source('inputs', 'pv_sample') }}
where {{ has_ended('interval_end') }}
group by all
