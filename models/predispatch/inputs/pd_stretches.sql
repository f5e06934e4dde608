-- Readings come in stretches, which a silence of over 15 minutes in every region divides. A stretch may be a mistyped
-- date until more readings bear it out. It needs a second reading or, after a silence of over a day, three intervals.
with dispatch as (
    select * from {{ ref('pd_dispatch') }}
),

intervals as (
    select
        interval_end,
        count(*) as readings,
        interval_end - lag(interval_end) over (order by interval_end) as silence
    from dispatch
    group by interval_end
),

numbered as (
    select
        *,
        sum(if(silence > interval 15 minute, 1, 0)) over (order by interval_end) as stretch_number
    from intervals
)

select
    min(interval_end) as starts_at,
    max(interval_end) as ends_at,
    stretch_number = 0 or count(*) >= 3 or (sum(readings) >= 2 and max(silence) <= interval 1 day) as is_confirmed
from numbered
group by stretch_number
