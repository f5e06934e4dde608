select
    asset_id,
    postcode,
    month,
    capacity_mw,
    {{ within_limits('pv_capacity', 'installations') }} as installations,
    source_file,
    source_row
from {{ source('inputs', 'pv_capacity') }}
where {{ is_known('last_day(month)') }}
    and {{ within_limits('pv_capacity', 'capacity_mw') }} is not null
