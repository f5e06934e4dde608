select
    station_id,
    interval_end,
    avg({{ within_limits('pv_sample', 'output_per_unit') }}) as output_per_unit
from {{ source('inputs', 'pv_sample') }}
where {{ has_ended('interval_end') }}
group by all
