-- What was fitted for each asset.
select
    asset_id,
    unnest(models, max_depth := 2) -- noqa: AL03
from {{ ref('hh_simulated') }}
