-- The simulation that each asset's durations, profiles and energy at risk come from: the calibrated one, unless the
-- headline method is the half-hourly one, or only that was run.
with forecasts as (
    select * from {{ ref('forecasts') }}
)

select
    asset_id,
    first(method order by method != {{ setting('planning.method') }}, method) as method
from forecasts
where method in ('calibrated', 'half_hourly')
group by all
