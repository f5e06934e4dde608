-- The limits on each region's change in five minutes (AEMO 5MPD §4.2.4): the user's, or else the specification's.
select
    region_id,
    lower_cap_mw,
    upper_cap_mw
from {{ ref('stg_dispatch_caps') }}
union all
select * from {{ ref('demand_change_caps') }}
anti join {{ ref('stg_dispatch_caps') }} using (region_id)
