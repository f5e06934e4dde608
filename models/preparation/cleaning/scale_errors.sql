-- Readings far above the asset's high days, and whole days in another unit (kilowatts among megawatts, or the reverse).
-- A peak that recurs at about the same dates and size, such as a harvest's, is demand however high it stands.
with recorded_days as (
    select * from {{ ref('recorded_days') }}
),

days as (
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
    from recorded_days
),

days_over_ceiling as (
    select * from days
    where peak_magnitude_mw > ceiling_mw
),

-- A change of unit is never demand, even if it comes every year.
possible_peaks as (
    select * from days_over_ceiling
    where ceiling_mw > 0
        and peak_magnitude_mw <= 300 * usual_peak_mw
        and peak_magnitude_mw <= least(100 * high_peak_mw, {{ input_limit('demand', 'demand_mw', 'high') }})
),

-- Another year's peak may be lower or longer, and so under its ceiling, but it must stand out in that year.
raised_days as (
    select recorded_days.*
    from recorded_days
    semi join possible_peaks using (asset_id)
    qualify peak_magnitude_mw > {{ setting('cleaning.scale_error_ratio') }} / 2 * median(peak_magnitude_mw) over (
            partition by asset_id order by day range between interval 182 day preceding and interval 182 day following
        )
),

-- The years with three or more days of like size within four weeks of the date. The peak's own year is 0.
like_years as (
    select
        peaks.asset_id,
        peaks.day,
        round((raised.day - peaks.day) / 365.25) as years_apart
    from possible_peaks as peaks
    inner join raised_days as raised using (asset_id)
    where abs(raised.day - peaks.day - 365.25 * years_apart) <= 28
        and raised.peak_magnitude_mw / peaks.peak_magnitude_mw between 0.4 and 2.5
        and raised.peak_magnitude_mw > peaks.ceiling_mw / 2
    group by all
    having count(*) >= 3
),

-- The peak comes in three years out of four in a row, and its own year is one of them.
recurring_days as (
    select
        asset_id,
        day
    from like_years
    cross join range(-3, 1) as spans (first_year)
    where years_apart between spans.first_year and spans.first_year + 3
    group by asset_id, day, spans.first_year
    having count(*) >= 3 and bool_or(years_apart = 0)
),

suspect_days as (
    select days_over_ceiling.*
    from days_over_ceiling
    anti join recurring_days using (asset_id, day)
)

select
    demand.asset_id,
    demand.interval_end
from {{ ref('recorded_demand') }} as demand
inner join suspect_days
    on demand.asset_id = suspect_days.asset_id and {{ market_date('demand.interval_end') }} = suspect_days.day
where abs(demand.demand_mw) > suspect_days.ceiling_mw
