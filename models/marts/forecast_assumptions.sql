select
    asset_id,
    'connection_point' as method,
    season,
    topic,
    detail
from {{ ref('cp_assumptions') }}
order by all
