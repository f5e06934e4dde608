select
    region_id,
    interval_end,
    coalesce(issued_at, timestamp '1800-01-01') as issued_at,
    arg_max({{ within_limits('half_hour_forecast', 'demand_mw') }}, (source_file, source_row)) as demand_mw
from {{ ref('stg_half_hour_forecast') }}
group by all
