-- Each asset's local days (AEMO 2016 §2.2.3). A day with too few half-hours may have missed its peak, so has none.
with underlying_demand as (
    select * from {{ ref('underlying_demand') }}
),

assets as (
    select * from {{ ref('assets') }}
),

calendar as (
    select * from {{ ref('calendar_days') }}
),

days as (
    select
        asset_id,
        local_date,
        count(cleaned_mw) as cleaned_half_hours,
        count(underlying_mw) >= 48 * {{ setting('cleaning.min_day_coverage') }} as is_complete,
        max(underlying_mw) as underlying_max_mw,
        max(underlying_mw - pv_mw) as net_max_mw,
        max(recorded_mw) as recorded_max_mw,
        min(recorded_mw) as recorded_min_mw,
        max(cleaned_mw) as cleaned_max_mw,
        min(cleaned_mw) as cleaned_min_mw,
        -- the tiny tilt makes the earlier of two equal half-hours win, in any order of reading
        arg_max(interval_end, cleaned_mw - half_hour * 1e-9) as cleaned_max_at,
        arg_min(interval_end, cleaned_mw + half_hour * 1e-9) as cleaned_min_at
    from underlying_demand
    group by all
)

select
    days.* exclude (is_complete, underlying_max_mw, net_max_mw),
    case when days.is_complete then days.underlying_max_mw end as underlying_max_mw,
    case when days.is_complete then days.net_max_mw end as net_max_mw,
    calendar.region_id,
    calendar.season,
    calendar.season_year,
    calendar.day_type
from days
inner join assets using (asset_id)
inner join calendar using (region_id, local_date)
