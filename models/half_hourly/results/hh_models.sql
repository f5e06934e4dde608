-- What was fitted for each asset.
select
    asset_id,
    unnest(models, max_depth := 2)
from {{ ref('hh_simulated') }}
