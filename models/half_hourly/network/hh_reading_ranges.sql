-- How far the readings within each half-hour went above and below its average. Empty unless they are fitted apart.
with demand as (
    select * from {{ ref('stg_demand') }}
)

select
    asset_id,
    interval_end,
    max(above) as above_mw,
    max(below) as below_mw
from demand
where {{ setting('half_hourly.series') }} = 'extremes' and above > 0
group by all
order by asset_id
