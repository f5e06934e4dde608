select
    settings.format_version::integer as format_version,
    settings.product_version,
    request.newest as data_ends_at,
    request.live_from,
    to_json(request.named_runs)::varchar as named_runs_json,
    settings.settings_json,
    request.refresh_number
from {{ ref('stg_settings') }} as settings
cross join {{ ref('pd_request') }} as request
