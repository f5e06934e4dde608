-- How each day's demand maps to today's network, through every later step: factor × demand + offset_mw.
-- Days of transition cannot be mapped, nor can a time when the asset had under a quarter of today's load.
with events as (
    select * from {{ ref('events') }}
),

assets as (
    select * from {{ ref('assets') }}
),

calendar as (
    select * from {{ ref('calendar_days') }}
),

applied as (
    select
        *,
        starts_at::date as starts_on,
        ends_at::date as ends_on
    from events
    where is_applied and kind in ('permanent_step', 'possible_step', 'known_change', 'commissioning', 'retirement')
),

-- A retired asset has no present network to be restated to.
steps as (
    select
        *,
        product(factor) over newest_first as factor_to_today
    from applied
    where kind like '%_step' and asset_id not in (select asset_id from applied where kind = 'retirement')
    window newest_first as (partition by asset_id order by starts_at desc)
),

chained as (
    select
        asset_id,
        starts_on,
        factor_to_today as factor,
        sum(offset_mw * factor_to_today / factor) over (partition by asset_id order by starts_at desc) as offset_mw
    from steps
),

days as (
    select
        asset_id,
        calendar.local_date,
        bool_or(calendar.local_date between applied.starts_on and applied.ends_on) as is_in_transition
    from applied
    inner join assets using (asset_id)
    inner join calendar using (region_id)
    where calendar.local_date <= applied.ends_on
    group by all
)

select
    days.asset_id,
    days.local_date,
    round(coalesce(chained.factor, 1), 9) as factor,
    round(coalesce(chained.offset_mw, 0), 9) as offset_mw,
    not days.is_in_transition and coalesce(chained.factor, 1) <= 4 as is_usable
from days
asof left join chained on days.asset_id = chained.asset_id and days.local_date < chained.starts_on
