-- The market days on which a meter has readings left after cleaning.
select
    asset_id,
    {{ market_date('interval_end') }} as day,
    avg(abs(cleaned_mw)) as mean_magnitude_mw
from {{ ref('cleaned_demand') }}
where cleaned_mw is not null
group by all
