-- Each override that accepts or rejects a finding, with the finding's id taken apart.
with overrides as (
    select * from {{ ref('stg_overrides') }}
)

select
    override_id,
    asset_id,
    if(override = 'accept_finding', 'accepted', 'rejected') as verdict,
    reason,
    split_part(value, '-', 1) as kind,
    try_strptime(split_part(value, '-', 2), '%Y%m%dT%H%M') as starts_at,
    kind in {{ screening_rules() | list }} as is_screening,
    coalesce(value = {{ finding_id('asset_id', 'kind', 'starts_at') }}, false) as is_genuine
from overrides
where override in ('accept_finding', 'reject_finding')
