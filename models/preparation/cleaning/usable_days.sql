-- The market days on which a meter has readings left after screening.
with screened_demand as (
    select * from {{ ref('screened_demand') }}
)

select
    asset_id,
    {{ market_date('interval_end') }} as day,
    avg(abs(screened_mw)) as mean_magnitude_mw
from screened_demand
where screened_mw is not null
group by all
