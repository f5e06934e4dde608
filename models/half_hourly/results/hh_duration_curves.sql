-- The demand that is exceeded for each share of a season or a year.
with curves as (
    select
        asset_id,
        unnest(durations, max_depth := 2) -- noqa: AL03
    from {{ ref('hh_simulated') }}
    where {{ is_published("'half_hourly'") }}
),

points as (
    select
        * exclude (shares, levels_mw),
        unnest(shares) as share_of_time,
        unnest(levels_mw) as simulated_mw
    from curves
),

seasonal as (
    select
        asset_id,
        scenario,
        season,
        season_year,
        points.share_of_time,
        points.share_of_time * points.season_hours as hours,
        {{ with_adjustments('points.simulated_mw', 'adjustments') }} as demand_mw
    from points
    inner join {{ ref('hh_adjustments') }} as adjustments using (asset_id, scenario, season, season_year)
),

-- A year spends above a level the hours that its four seasons do, each read off a line between its curve's points.
whole_years as (
    select * replace (demand_mw - share_of_time * 1e-6 as demand_mw)
    -- the tilt keeps a flat stretch's points apart
    from seasonal
    qualify count(distinct season) over (partition by asset_id, scenario, season_year) = 4
),

on_each_curve as (
    select
        asset_id,
        scenario,
        season_year,
        levels.demand_mw,
        least(greatest(fill(if(levels.season = seasons.season, levels.hours, null)) over (
            partition by asset_id, scenario, season_year, seasons.season order by levels.demand_mw
        ), 0), seasons.season_hours) as hours,
        levels.season,
        levels.share_of_time
    from whole_years as levels
    inner join curves as seasons using (asset_id, scenario, season_year)
),

merged as (
    select
        asset_id,
        scenario,
        season_year,
        demand_mw,
        sum(hours) as hours
    from on_each_curve
    group by asset_id, scenario, season_year, demand_mw, season, share_of_time
    union all by name
    select
        asset_id,
        scenario,
        season_year,
        share_of_time,
        share_of_time * 8760 as hours
    from whole_years
    where season = 'summer'
),

curves_and_years as (
    select * from seasonal
    union all by name
    select
        * replace (
            fill(demand_mw) over (partition by asset_id, scenario, season_year order by hours) as demand_mw
        ),
        'year' as season
    from merged
    qualify share_of_time is not null
)

select
    asset_id,
    scenario,
    season,
    season_year::integer as season_year,
    share_of_time,
    round(hours, 4) as hours,
    round(demand_mw, 4) as demand_mw
from curves_and_years
