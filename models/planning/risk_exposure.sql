-- Expected hours and energy beyond each threshold, from the simulation's load duration curve, turned over for a
-- threshold below. Between two of its points the hours grow by a constant factor for each megawatt, as a tail's do.
with curves as (
    select * from {{ ref('duration_curves') }}
),

thresholds as (
    select * from {{ ref('risk_thresholds') }}
),

neighbours as (
    select
        *,
        lead(share_of_time, 1, 1) over along as share_below,
        lead(demand_mw, 1, demand_mw) over along as below_mw,
        lag(share_of_time, 1, 0) over along as share_above,
        lag(demand_mw, 1, demand_mw) over along as above_mw
    from curves
    window along as (partition by asset_id, scenario, season, season_year order by share_of_time)
),

segments as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        thresholds.threshold,
        points.hours,
        points.share_of_time,
        thresholds.direction = 1 as is_upwards,
        if(is_upwards, points.share_of_time, 1 - points.share_of_time) as share,
        if(is_upwards, points.share_below, 1 - points.share_above) as next_share,
        thresholds.direction * (points.demand_mw - thresholds.level_mw) as excess_mw,
        thresholds.direction * (if(is_upwards, points.below_mw, points.above_mw) - thresholds.level_mw)
            as next_excess_mw,
        ln(next_share / share) as growth,
        case
            when excess_mw <= 0 then 0
            when next_excess_mw > 0 then next_share
            else share * exp(growth * excess_mw / (excess_mw - next_excess_mw))
        end as share_beyond
    from neighbours as points
    inner join thresholds using (asset_id, scenario, season, season_year)
),

shares as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        threshold,
        round(max(hours) / max(share_of_time)) as season_hours,
        max(share_beyond) as share_of_season,
        greatest(min(excess_mw), 0)  -- beyond it all season
        + sum(if(excess_mw > 0, (share_beyond - share) * (excess_mw - next_excess_mw) / growth, 0)) as mean_excess_mw
    from segments
    group by all
)

select
    asset_id,
    scenario,
    season,
    season_year,
    threshold,
    season_hours * share_of_season as hours,
    season_hours * mean_excess_mw as energy_mwh
from shares
