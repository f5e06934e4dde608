select * exclude (source_file, source_row)
from {{ source('inputs', 'customers') }}
where {{ is_known('month') }}
