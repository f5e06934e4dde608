select
    * exclude (source_file, source_row) replace (
        case when {{ is_foreseen('retired_on') }} then retired_on end as retired_on
    )
from {{ source('inputs', 'assets') }}
