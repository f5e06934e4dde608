-- When each meter has usable readings, and whether it is still in service when its region's data ends.
with usable_days as (
    select * from {{ ref('usable_days') }}
),

assets as (
    select * from {{ ref('assets') }}
),

days as (
    select
        asset_id,
        day,
        -- a mistyped date stands alone, and must not pass for either end of the record
        count(*) over (
            partition by asset_id order by day range between interval 28 day preceding and interval 28 day following
        ) >= 7 as is_established
    from usable_days
),

spans as (
    select
        days.asset_id,
        assets.region_id,
        assets.retired_on,
        coalesce(min(days.day) filter (days.is_established), min(days.day)) as first_day,
        coalesce(max(days.day) filter (days.is_established), max(days.day)) as last_day
    from days
    inner join assets using (asset_id)
    group by all
),

recent_spans as (
    select *
    from spans
    qualify last_day >= max(last_day) over (partition by region_id) - 730
),

-- One early file for one asset does not move the whole region on: half of the recent meters must reach the day.
region_ends as (
    select
        region_id,
        list(last_day order by last_day)[count(*) // 2 + 1] as data_ends_on
    from recent_spans
    group by all
)

select
    spans.asset_id,
    spans.region_id,
    spans.first_day,
    spans.last_day,
    region_ends.data_ends_on,
    spans.last_day < region_ends.data_ends_on - {{ setting('cleaning.retired_after_days') }}::integer
    or coalesce(spans.retired_on <= region_ends.data_ends_on, false) as is_retired
from spans
inner join region_ends using (region_id)
