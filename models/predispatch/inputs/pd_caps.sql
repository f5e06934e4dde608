-- The limits on each region's change in five minutes (AEMO 5MPD §4.2.4): the user's, or else the specification's.
with dispatch_caps as (
    select * from {{ ref('stg_dispatch_caps') }}
),

demand_change_caps as (
    select * from {{ ref('demand_change_caps') }}
)

select
    region_id,
    lower_cap_mw,
    upper_cap_mw
from dispatch_caps
union all
select * from demand_change_caps
anti join dispatch_caps using (region_id)
