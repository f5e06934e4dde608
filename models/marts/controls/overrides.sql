with override_outcomes as (
    select * from {{ ref('override_outcomes') }}
),

sign_offs as (
    select * from {{ ref('sign_offs') }}
),

outcomes as (
    select * from override_outcomes
    union all by name
    select * from sign_offs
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
from outcomes
order by override_id
