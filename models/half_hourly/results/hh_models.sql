-- What was fitted for each asset.
with hh_simulated as (
    select * from {{ ref('hh_simulated') }}
)

select
    asset_id,
    unnest(models, max_depth := 2) -- noqa: AL03
from hh_simulated
