with settings as (
    select * from {{ ref('stg_settings') }}
),

request as (
    select * from {{ ref('pd_request') }}
)

select
    settings.format_version::integer as format_version,
    settings.product_version,
    request.newest as data_ends_at,
    request.live_from,
    to_json(request.named_runs)::varchar as named_runs_json,
    settings.settings_json,
    request.refresh_number
from settings
cross join request
