-- The demand that is exceeded for each share of a season.
with hh_simulated as (
    select * from {{ ref('hh_simulated') }}
),

adjustments as (
    select * from {{ ref('hh_adjustments') }}
),

curves as (
    select
        asset_id,
        unnest(durations, max_depth := 2) -- noqa: AL03
    from hh_simulated
    where {{ is_published("'half_hourly'") }}
),

points as (
    select
        * exclude (shares, levels_mw),
        unnest(shares) as share_of_time,
        unnest(levels_mw) as simulated_mw
    from curves
)

select
    asset_id,
    scenario,
    season,
    season_year,
    points.share_of_time,
    points.season_hours,
    {{ with_adjustments('points.simulated_mw', 'adjustments') }} as demand_mw
from points
inner join adjustments using (asset_id, scenario, season, season_year)
