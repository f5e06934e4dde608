select
    input_kind,
    source_file,
    source_row::integer as source_row,
    asset_id,
    scenario,
    len(methods) > 0 as is_used,
    nullif(array_to_string(methods, ', '), '') as methods,
    note as reason
from {{ ref('row_usage') }}
order by all
