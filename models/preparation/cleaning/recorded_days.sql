-- Each meter's market days, and the levels that its readings are judged against.
with recorded_demand as (
    select * from {{ ref('recorded_demand') }}
),

days as (
    select
        asset_id,
        {{ market_date('interval_end') }} as day,
        count(*) as half_hours,
        min(interval_end) as first_interval_end,
        max(interval_end) as last_interval_end,
        nullif(max(abs(demand_mw)), 0) as peak_magnitude_mw,
        min(demand_mw) = max(demand_mw) as is_flat,
        bit_xor(hash(demand_mw, interval_end::time)) as fingerprint
    from recorded_demand
    group by all
)

select
    *,
    median(peak_magnitude_mw) over (partition by asset_id) as usual_peak_mw,
    quantile_disc(peak_magnitude_mw, 0.9) over (
        partition by asset_id order by day range between interval 182 day preceding and interval 182 day following
    ) as high_peak_mw
from days
