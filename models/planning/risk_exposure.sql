-- Expected hours and energy beyond each threshold, from the simulation's load duration curve, turned over for a
-- threshold below. Between two of its points the hours grow by a constant factor for each megawatt, as a tail's do.
with curves as (
    select * from {{ ref('duration_curves') }}
),

thresholds as (
    select * from {{ ref('risk_thresholds') }}
),

points as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        thresholds.threshold,
        curves.hours / curves.share_of_time as season_hours,
        if(thresholds.direction = 1, curves.share_of_time, 1 - curves.share_of_time) as share,
        thresholds.direction * (curves.demand_mw - thresholds.level_mw) as excess_mw
    from curves
    inner join thresholds using (asset_id, scenario, season, season_year)
),

segments as (
    select
        *,
        lead(share, 1, 1) over along as next_share,
        lead(excess_mw, 1, excess_mw) over along as next_excess_mw,
        ln(next_share / share) as growth,
        case
            when excess_mw <= 0 then 0
            when next_excess_mw > 0 then next_share
            else share * exp(growth * excess_mw / (excess_mw - next_excess_mw))
        end as share_beyond
    from points
    window along as (partition by asset_id, scenario, season, season_year, threshold order by share)
)

select
    asset_id,
    scenario,
    season,
    season_year,
    threshold,
    round(median(season_hours)) * max(share_beyond) as hours,
    round(median(season_hours)) * (
        greatest(min(excess_mw), 0)  -- beyond it all season
        + sum(if(excess_mw > 0, (share_beyond - share) * (excess_mw - next_excess_mw) / growth, 0))
    ) as energy_mwh
from segments
group by all
