-- The market days on which a meter has readings left after screening.
select
    asset_id,
    {{ market_date('interval_end') }} as day,
    avg(abs(screened_mw)) as mean_magnitude_mw
from {{ ref('screened_demand') }}
where screened_mw is not null
group by all
