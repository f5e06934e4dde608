select
    row_number() over (order by source_file, source_row) as override_id,
    *
from {{ source('inputs', 'overrides') }}
