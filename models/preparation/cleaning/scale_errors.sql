-- Readings far above the asset's high days, and whole days in another unit (kilowatts among megawatts, or the reverse).
with days as (
    select
        *,
        -- A meter that wakes from noise also grows hundreds of times, but not to this size.
        case
            when peak_magnitude_mw > 300 * usual_peak_mw and peak_magnitude_mw > 100
                then {{ setting('cleaning.scale_error_ratio') }} * usual_peak_mw
            when peak_magnitude_mw < usual_peak_mw / 300 then 0
            else least(
                    {{ setting('cleaning.scale_error_ratio') }} * high_peak_mw,
                    {{ input_limit('demand', 'demand_mw', 'high') }}
                )
        end as ceiling_mw
    from {{ ref('recorded_days') }}
),

suspect_days as (
    select * from days
    where peak_magnitude_mw > ceiling_mw
)

select
    demand.asset_id,
    demand.interval_end
from {{ ref('recorded_demand') }} as demand
inner join suspect_days
    on demand.asset_id = suspect_days.asset_id and {{ market_date('demand.interval_end') }} = suspect_days.day
where abs(demand.demand_mw) > suspect_days.ceiling_mw
