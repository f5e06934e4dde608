with regions as (
    select * from {{ ref('region_records') }}
)

select
    region_id,
    time_zone,
    market_time,
    hemisphere,
    country,
    subdivision,
    currency,
    data_ends_on
from regions
order by all
