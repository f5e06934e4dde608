-- Each past season's peak, and its lowest demand at night and at midday, in median weather and on today's network.
-- The level is from the fifth of days that are most severe, and the outcome from the one half-hour that was the mark.
with cal_simulated as (
    select * from {{ ref('cal_simulated') }}
),

history as (
    select
        asset_id,
        unnest(history, max_depth := 2) -- noqa: AL03
    from cal_simulated
)

select * replace (if(isnan(outcome_mw), null, outcome_mw) as outcome_mw)
from history
