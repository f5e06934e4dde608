-- The day on which each season is furthest beyond a rating: when it is beyond, and what a battery would need to hold.
-- The day has the shape of the simulated ones at that POE, raised or lowered to the headline's own extreme.
with margins as (
    select * from {{ ref('rating_margins') }}
),

days as (
    select * from {{ ref('extreme_days') }}
),

shortfalls as (
    select
        *,
        -margin_mw as relief_mw,
        -min(margin_mw) over (partition by asset_id, scenario, season_year, extreme) as battery_mw
    from margins
    where margin_mw < 0
    qualify row_number() over (
            partition by asset_id, scenario, season, season_year, extreme order by margin_mw, rating
        ) = 1
),

half_hours as (
    select
        shortfalls.*,
        unnest(range(48)) as half_hour,
        shortfalls.relief_mw + if(
            extreme = 'max', unnest(days.day_mw) - list_max(days.day_mw), list_min(days.day_mw) - unnest(days.day_mw)
        ) as excess_mw
    from shortfalls
    inner join days using (asset_id, scenario, season, season_year, extreme, poe)
),

-- A battery covers the excess, and recovers while there is room, no faster than its rating. The day comes twice, as a
-- peak can run past midnight. Against reverse flow it charges first, and the losses are then no burden.
two_days as (
    select
        *,
        if(
            excess_mw > 0, excess_mw,
            greatest(excess_mw, -battery_mw) * if(extreme = 'max', {{ setting('planning.battery_efficiency') }}, 1)
        ) / 2 as used_mwh,
        half_hour + 48 * unnest([0, 1]) as position
    from half_hours
),

totals as (
    select
        *,
        sum(used_mwh) over (partition by asset_id, scenario, season, season_year, extreme order by position)
            as total_mwh
    from two_days
),

depths as (
    select
        *,
        total_mwh - least(
            min(total_mwh) over (partition by asset_id, scenario, season, season_year, extreme order by position), 0
        ) as depth_mwh
    from totals
),

batteries as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        extreme,
        list_sort(list(distinct half_hour) filter (excess_mw > 0)) as half_hours,
        round(max(depth_mwh), 4) as battery_mwh,
        round(sum(used_mwh), 6) <= 0 as can_recover
    from depths
    group by all
)

select
    shortfalls.* exclude (margin_mw, battery_mw),
    batteries.half_hours,
    batteries.battery_mwh,
    batteries.can_recover
from shortfalls
left join batteries using (asset_id, scenario, season, season_year, extreme)
