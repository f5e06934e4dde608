-- How much of the previous two weeks each day's runs have to go by.
with pd_intervals as (
    select * from {{ ref('pd_intervals') }}
),

days as (
    select
        region_id,
        day,
        count(actual_mw - start_mw) >= 144 as is_usable,
        bool_or(is_total_only) as is_total_only
    from pd_intervals
    group by all
)

select
    region_id,
    day,
    count(*) filter (is_usable and isodow(day) <= 5) over two_weeks as weekdays,
    count(*) filter (is_usable and isodow(day) > 5) over two_weeks as weekend_days,
    coalesce(bool_or(is_total_only) over two_weeks, false) as is_total_only
from days
window two_weeks as (
    partition by region_id order by day range between interval 14 day preceding and interval 1 day preceding
)
