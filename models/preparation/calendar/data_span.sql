-- The days that demand covers, with a day's margin for the local clock.
select
    min(day) - 1 as first_day,
    max(day) + 1 as last_day
from {{ ref('recorded_days') }}
