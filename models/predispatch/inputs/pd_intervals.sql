-- Each interval's actual demand is the next one's INITIALSUPPLY (AEMO 5MPD §4.2.3). Where the files have only
-- TOTALDEMAND, that stands for the actual demand as well as for dispatch's forecast of it.
with pd_dispatch as not materialized (
    select * from {{ ref('pd_dispatch') }}
),

grid as (
    select distinct
        region_id,
        unnest([interval_end - interval 5 minute, interval_end, interval_end + interval 5 minute]) as interval_end
    from pd_dispatch
),

-- An interval next to a reading always has its true neighbour on that side.
neighbours as (
    select
        region_id,
        interval_end,
        dispatch.initial_supply_mw,
        dispatch.total_demand_mw,
        lag(dispatch.total_demand_mw) over in_order as previous_total_mw,
        lead(dispatch.initial_supply_mw) over in_order as next_supply_mw,
        dispatch.initial_supply_mw is null and dispatch.total_demand_mw is not null as is_total_only
    from grid
    left join pd_dispatch as dispatch using (region_id, interval_end)
    window in_order as (partition by region_id order by interval_end)
)

select
    region_id,
    interval_end,
    {{ dispatch_day('interval_end') }} as day,
    initial_supply_mw,
    total_demand_mw,
    previous_total_mw,
    is_total_only,
    if(is_total_only, previous_total_mw, initial_supply_mw) as start_mw,
    if(is_total_only, total_demand_mw, next_supply_mw) as actual_mw,
    -- The two measures differ by losses and scheduled loads, so one stands in for the other across that gap.
    coalesce(total_demand_mw, next_supply_mw + coalesce(last_value(total_demand_mw - next_supply_mw ignore nulls) over (
        partition by region_id order by interval_end range between interval 1 day preceding and current row
    ), 0)) as demand_mw
from neighbours
order by region_id, interval_end
