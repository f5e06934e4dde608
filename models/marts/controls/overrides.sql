select
    asset_id,
    override,
    value,
    season,
    starts_on,
    ends_on,
    reason,
    status,
    source_file,
    source_row
from {{ ref('override_outcomes') }}
order by override_id
