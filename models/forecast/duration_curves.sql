-- The demand that is exceeded for each share of a season or a year.
-- After its 41 usual points, a calibrated season may have more, either side of a cliff that a plan makes.
with hh_duration_curves as (
    select * from {{ ref('hh_duration_curves') }}
),

cal_simulated as (
    select * from {{ ref('cal_simulated') }}
),

asset_seasons as (
    select * from {{ ref('asset_seasons') }}
),

simulations as (
    select * from {{ ref('simulations') }}
),

calibrated as (
    select
        asset_id,
        unnest(durations, max_depth := 2) -- noqa: AL03
    from cal_simulated
    semi join (select * from simulations where method = 'calibrated') as chosen using (asset_id)
),

points as (
    select
        * exclude (shares, levels_mw),
        unnest(shares) as share_of_time,
        unnest(levels_mw) as demand_mw,
        generate_subscripts(shares, 1) > 41 as is_extra
    from calibrated
    semi join (select * from asset_seasons where is_in_service) as seasons using (asset_id, season, season_year)
    union all by name
    select * from hh_duration_curves
    semi join (select * from simulations where method = 'half_hourly') as chosen using (asset_id)
),

seasonal as (
    select
        * exclude (season_hours),
        share_of_time * season_hours as hours
    from points
),

lengths as (
    select distinct
        asset_id,
        scenario,
        season,
        season_year,
        season_hours
    from points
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
    inner join lengths as seasons using (asset_id, scenario, season_year)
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
    where season = 'summer' and is_extra is not true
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
    round(demand_mw, 4) as demand_mw,
    simulations.method as simulation,
    coalesce(is_extra, false) as is_extra
from curves_and_years
inner join simulations using (asset_id)
