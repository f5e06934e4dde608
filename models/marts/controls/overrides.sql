with override_outcomes as (
    select * from {{ ref('override_outcomes') }}
)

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
from override_outcomes
order by override_id
