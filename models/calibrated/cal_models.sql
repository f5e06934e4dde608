-- What each metered asset's fit in each season rests on.
with cal_simulated as (
    select * from {{ ref('cal_simulated') }}
)

select
    asset_id,
    unnest(models, max_depth := 2) -- noqa: AL03
from cal_simulated
