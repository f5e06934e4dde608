-- The average percentage change (AEMO 5MPD §4.2.3 and Table A1), as a fraction. A zero denominator gives zero.
with pd_average_changes as (
    select * from {{ ref('pd_average_changes') }}
)

select
    *,
    coalesce(average_change_mw / nullif(average_start_mw, 0), 0) as average_change
from pd_average_changes
